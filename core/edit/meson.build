core_sources += files(
  'edit.c',
  'enc-edit.c',
  'etx-edit.c',
  'model.c',
  'patch.c',
  'verify.c',
)
