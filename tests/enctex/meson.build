enctex_judge = static_library('enctex-judge', 'generate.c', 'judge.c', dependencies: test_support)

foreach name : ['against-tex', 'decoder', 'inspection', 'table']
  test(name,
    executable('test-enctex-' + name, 'test-@0@.c'.format(name), link_with: enctex_judge,
      dependencies: test_support),
    suite: 'enctex',
    kwargs: test_options)
endforeach
