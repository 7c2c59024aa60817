fuzz_targets = static_library('fuzz-targets', 'files.c', 'fonts.c', 'programs.c', 'targets.c',
  dependencies: test_support)

test('replay',
  executable('test-fuzz-replay', 'test-replay.c',
    c_args: '-DTC_FUZZ_INPUTS="@0@"'.format(meson.current_source_dir() / 'inputs'),
    link_with: fuzz_targets,
    dependencies: test_support),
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
