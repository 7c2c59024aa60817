core_sources += files(
  'catalog.c',
  'family.c',
  'titles.c',
)
