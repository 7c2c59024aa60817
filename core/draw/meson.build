core_sources += files(
  'accents.c',
  'bitmaps.c',
  'canvas.c',
  'chart.c',
  'describe.c',
  'draw.c',
  'links.c',
  'picture.c',
  'real-font.c',
  'real-glyph.c',
  'shelf.c',
  'trace.c',
)
