core_sources += files(
  'compare.c',
  'metrics.c',
  'pairs.c',
  'side.c',
  'slots.c',
)
