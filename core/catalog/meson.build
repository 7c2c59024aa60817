core_sources += files(
  'catalog.c',
  'family.c',
  'sampler.c',
  'titles.c',
)
