cli_sources = files(
  'main.c',
  'metrics.c',
  'output.c',
  'resolve.c',
  'shape.c',
)
subdir('edit')
subdir('show')
