fuzz_targets = static_library('fuzz-targets', 'files.c', 'fonts.c', 'programs.c', 'targets.c',
  dependencies: test_support)

test('replay',
  executable('test-fuzz-replay', 'test-replay.c',
    c_args: '-DTC_FUZZ_INPUTS="@0@"'.format(meson.current_source_dir() / 'inputs'),
    link_with: fuzz_targets,
    dependencies: test_support),
  suite: 'fuzz',
  kwargs: test_options)

test('hostile',
  executable('test-fuzz-hostile', 'test-hostile.c', '../cli/run.c',
    c_args: '-DTC_CLI="@0@"'.format(typecase_cli.full_path()),
    dependencies: [test_support, dependency('json-glib-1.0', include_type: 'system')]),
  depends: typecase_cli,
  suite: 'fuzz',
  kwargs: test_options)

# Every build compiles the entry points; only that of build-aux/fuzz has a libFuzzer to link them to.
fuzz_entry = static_library('fuzz-entry', 'fuzzer.c', dependencies: test_support)
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzzer',
    link_whole: fuzz_entry,
    link_with: fuzz_targets,
    link_args: '-fsanitize=fuzzer',
    dependencies: test_support)
endif
