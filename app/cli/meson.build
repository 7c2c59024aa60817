cli_sources = files(
  'build.c',
  'check.c',
  'command.c',
  'commands.c',
  'diff.c',
  'enctex.c',
  'explain.c',
  'metrics.c',
  'output.c',
  'resolve.c',
  'shape.c',
  'trail.c',
  'typeset.c',
  'variant.c',
)
subdir('edit')
subdir('show')
