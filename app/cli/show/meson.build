cli_sources += files(
  'afm.c',
  'enc.c',
  'etx.c',
  'face.c',
  'latex.c',
  'map.c',
  'mtx.c',
  'show.c',
  'table.c',
  'tfm.c',
  'vf.c',
)
