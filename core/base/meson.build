core_sources += files(
  'arena.c',
  'diagnostics.c',
  'installation.c',
  'lookup.c',
  'save.c',
  'source.c',
  'text.c',
)
