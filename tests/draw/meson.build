test_shelves = static_library('test-shelves', 'shelves.c', dependencies: test_support)
foreach name : ['pdflatex', 'picture', 'shelf', 'trace']
  test(name,
    executable('test-draw-' + name, 'test-@0@.c'.format(name),
      link_with: [test_shelves, test_fonts],
      dependencies: test_support),
    suite: 'draw',
    kwargs: test_options)
endforeach
