cli_sources += files(
  'afm.c',
  'etx.c',
  'face.c',
  'font.c',
  'latex.c',
  'map.c',
  'show.c',
  'tfm.c',
  'vf.c',
)
