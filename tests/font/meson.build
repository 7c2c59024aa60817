test_programs += ['font/afm', 'font/enc', 'font/face', 'font/glyph-list', 'font/map', 'font/specimen']

test_fonts = static_library('test-fonts', 'fonts.c', 'meaning.c', dependencies: test_support)
foreach name : ['pk', 'pl', 'pl-write', 'shaping', 'tfm', 'vf', 'write']
  test(name,
    executable('test-font-' + name, 'test-@0@.c'.format(name), link_with: test_fonts, dependencies: test_support),
    suite: 'font',
    kwargs: test_options)
endforeach
