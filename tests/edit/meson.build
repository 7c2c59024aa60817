editing_support = declare_dependency(
  link_with: static_library('editing-support', 'editing.c', dependencies: test_support),
  dependencies: fontinst_support)

foreach name : ['enc-edit', 'etx-meaning', 'etx-text']
  test(name,
    executable('test-edit-' + name, 'test-@0@.c'.format(name), dependencies: editing_support),
    suite: 'edit',
    kwargs: test_options)
endforeach
