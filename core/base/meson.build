core_sources += files(
  'arena.c',
  'diagnostics.c',
  'folder.c',
  'file-index.c',
  'installation.c',
  'lookalikes.c',
  'lookup.c',
  'program.c',
  'save.c',
  'searches.c',
  'source.c',
  'text.c',
)
