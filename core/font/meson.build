core_sources += files(
  'afm-line.c',
  'afm.c',
  'binary.c',
  'enc.c',
  'face.c',
  'glyph-list.c',
  'ligature.c',
  'shaping.c',
  'specimen.c',
  'synonyms.c',
  'tfm-read.c',
  'tfm.c',
)
