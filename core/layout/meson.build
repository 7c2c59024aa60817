core_sources += files(
  'line.c',
  'trace.c',
)
