editing_support = declare_dependency(
  link_with: static_library('editing-support', 'editing.c', dependencies: test_support),
  dependencies: fontinst_support)

edit_tests = {
  'async': [],
  'enc-edit': [],
  'etx-meaning': [],
  'etx-text': [],
  'history': [],
  'kerns-meaning': files('../fontinst/metrics-generate.c', '../fontinst/metrics-probe.c'),
  'kerns-text': [],
  'latex-meaning': [],
  'latex-text': [],
  'model': [],
  'pl-meaning': files('../font/fonts.c'),
  'pl-text': [],
  'table-meaning': files('../enctex/generate.c', '../enctex/judge.c'),
  'table-text': [],
  'freeing': [],
  'variants-meaning': [],
  'variants-text': [],
}
foreach name, helpers : edit_tests
  test(name,
    executable('test-edit-' + name, 'test-@0@.c'.format(name), helpers, dependencies: editing_support),
    suite: 'edit',
    kwargs: test_options)
endforeach
