test_environment = environment({
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  # A folder with no modules: GIO would load the system's, and leaks what it does not use.
  'GIO_MODULE_DIR': meson.current_source_dir() / 'support',
  'GIO_USE_VFS': 'local',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

subdir('support')

# A folder lists its programs in `test_programs`: 'tex/macros' is built from tex/test-macros.c.
# One that needs more than the core calls test() itself, with `kwargs: test_options`.
test_options = {'protocol': 'tap', 'env': test_environment, 'timeout': 900}
test_programs = []
subdir('base')
subdir('tex')
subdir('font')
subdir('fontinst')
subdir('latex')
subdir('layout')
subdir('draw')
subdir('catalog')
subdir('enctex')
subdir('edit')
subdir('kerning')
subdir('check')
subdir('proof')
subdir('family')
subdir('explain')
subdir('cli')
subdir('fuzz')

test_programs += 'edit/document'

foreach program : test_programs
  folder = program.split('/')[0]
  name = program.split('/')[1]
  test(name,
    executable('test-@0@-@1@'.format(folder, name), folder / 'test-@0@.c'.format(name),
      dependencies: test_support),
    suite: folder,
    kwargs: test_options)
endforeach

subdir('ui')
subdir('bench')
