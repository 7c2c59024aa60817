core_sources += files(
  'bitmaps.c',
  'describe.c',
  'draw.c',
  'links.c',
  'real-font.c',
  'real-glyph.c',
  'shelf.c',
  'trace.c',
)
