core_sources += files(
  'fonts.c',
  'kernel.c',
  'nfss.c',
  'request.c',
  'resolve.c',
  'size-functions.c',
  'sizes.c',
  'switches.c',
  'text.c',
)
