core_sources += files(
  'etx-check.c',
  'etx.c',
  'flow.c',
  'integers.c',
  'language.c',
  'variables.c',
)
