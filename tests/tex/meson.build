test_programs += ['tex/limits', 'tex/origins', 'tex/problems']

foreach name, more : {'font-files': [], 'generated': ['grammar.c'], 'programs': []}
  test(name,
    executable('test-tex-' + name, 'test-@0@.c'.format(name), more,
      c_args: '-DPROGRAMS_FOLDER="@0@"'.format(meson.current_source_dir() / 'programs'),
      dependencies: test_support),
    suite: 'tex',
    kwargs: test_options)
endforeach
