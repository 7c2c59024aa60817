cli_sources += files(
  'edit.c',
)
