core_sources += files(
  'charset.c',
  'check.c',
  'decoder.c',
  'format.c',
  'notation.c',
  'query.c',
  'read.c',
  'route.c',
  'table.c',
  'tcx.c',
  'trial.c',
  'write.c',
)
