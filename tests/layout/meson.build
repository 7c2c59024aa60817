foreach name : ['against-latex', 'relenc', 'typesetter']
  test(name,
    executable('test-layout-' + name, 'test-@0@.c'.format(name), 'judge.c', dependencies: test_support),
    suite: 'layout',
    kwargs: test_options)
endforeach
