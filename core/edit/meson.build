core_sources += files(
  'model.c',
  'patch.c',
)
