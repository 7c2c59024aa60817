test_programs += ['check/ligatures', 'check/variants']

test('ligature-machine',
  executable('test-check-ligature-machine', 'test-ligature-machine.c', link_with: test_fonts,
    dependencies: test_support),
  suite: 'check',
  kwargs: test_options)
