test_programs += ['check/ligatures', 'check/variants']

test('ligature-machine',
  executable('test-check-ligature-machine', 'test-ligature-machine.c', link_with: test_fonts,
    dependencies: test_support),
  suite: 'check',
  kwargs: test_options)

foreach name : ['faults', 'package']
  test(name,
    executable('test-check-' + name, 'test-@0@.c'.format(name), 'sound.c', dependencies: test_support),
    suite: 'check',
    kwargs: test_options)
endforeach

test('codes',
  executable('test-check-codes', 'test-codes.c',
    c_args: '-DTC_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    dependencies: test_support),
  suite: 'check',
  kwargs: test_options)
