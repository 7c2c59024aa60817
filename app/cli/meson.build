cli_sources = files(
  'check.c',
  'command.c',
  'main.c',
  'metrics.c',
  'output.c',
  'resolve.c',
  'shape.c',
  'trail.c',
  'typeset.c',
)
subdir('edit')
subdir('show')
