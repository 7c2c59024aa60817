core_sources += files(
  'characters.c',
  'commands.c',
  'explain.c',
  'excerpts.c',
  'fonts.c',
  'lines.c',
  'log.c',
  'messages.c',
  'outlines.c',
  'shapes.c',
  'symbols.c',
)
