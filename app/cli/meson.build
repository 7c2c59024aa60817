cli_sources = files(
  'edit.c',
  'main.c',
  'output.c',
  'show-afm.c',
  'show-etx.c',
  'show-face.c',
  'show.c',
)
