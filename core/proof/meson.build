core_sources += files(
  'afm-font.c',
  'build-proof.c',
  'face-metrics.c',
  'foundation.c',
  'proof.c',
  'recipe.c',
)
