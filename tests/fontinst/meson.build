fontinst_support = declare_dependency(
  link_with: static_library('fontinst-support', 'generate.c', 'probe.c', dependencies: test_support),
  dependencies: test_support)

test_programs += 'fontinst/made-font'

test('etx',
  executable('test-fontinst-etx', 'test-etx.c', dependencies: fontinst_support),
  suite: 'fontinst',
  kwargs: test_options)

test('metrics',
  executable('test-fontinst-metrics', 'test-metrics.c', 'metrics-generate.c', 'metrics-probe.c',
    dependencies: test_support),
  suite: 'fontinst',
  kwargs: test_options)

test('driver',
  executable('test-fontinst-driver', 'test-driver.c', 'metrics-generate.c', link_with: test_fonts,
    dependencies: test_support),
  suite: 'fontinst',
  kwargs: test_options)
