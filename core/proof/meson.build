core_sources += files(
  'afm-font.c',
  'face-metrics.c',
  'foundation.c',
  'proof.c',
  'recipe.c',
)
