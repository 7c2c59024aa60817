cli_sources += files(
  'edit.c',
  'operations.c',
)
