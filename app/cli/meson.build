cli_sources = files(
  'edit.c',
  'main.c',
  'output.c',
  'resolve.c',
  'show-afm.c',
  'show-etx.c',
  'show-face.c',
  'show-latex.c',
  'show.c',
)
