foreach name : ['build', 'check', 'cli', 'diff', 'enctex', 'explain', 'locale', 'metrics', 'nfss', 'saved-forms', 'saving', 'typeset', 'variant']
  test(name,
    executable('test-cli-' + name, 'test-@0@.c'.format(name), 'run.c',
      c_args: '-DTC_CLI="@0@"'.format(typecase_cli.full_path()),
      dependencies: [test_support, dependency('json-glib-1.0', include_type: 'system')]),
    depends: typecase_cli,
    suite: 'cli',
    kwargs: test_options)
endforeach
