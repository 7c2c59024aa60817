core_sources += files(
  'afm-line.c',
  'afm.c',
  'enc.c',
  'face.c',
  'glyph-list.c',
  'ligature.c',
  'specimen.c',
  'synonyms.c',
)
