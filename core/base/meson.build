core_sources += files(
  'arena.c',
  'diagnostics.c',
  'folder.c',
  'installation.c',
  'lookup.c',
  'save.c',
  'source.c',
  'text.c',
)
