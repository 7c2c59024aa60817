core_sources += files(
  'check.c',
  'decoder.c',
  'notation.c',
  'read.c',
  'table.c',
  'tcx.c',
  'trial.c',
  'write.c',
)
