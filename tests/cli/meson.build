test('cli',
  executable('test-cli', 'test-cli.c',
    c_args: '-DTC_CLI="@0@"'.format(typecase_cli.full_path()),
    dependencies: [test_support, dependency('json-glib-1.0', include_type: 'system')]),
  depends: typecase_cli,
  suite: 'cli',
  kwargs: test_options)

test('nfss',
  executable('test-cli-nfss', 'test-nfss.c',
    c_args: '-DTC_CLI="@0@"'.format(typecase_cli.full_path()),
    dependencies: [test_support, dependency('json-glib-1.0', include_type: 'system')]),
  depends: typecase_cli,
  suite: 'cli',
  kwargs: test_options)
