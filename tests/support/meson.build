test_support = declare_dependency(
  link_with: static_library('test-support', 'faults.c', 'reading.c', 'samples.c', 'support.c',
    dependencies: core,
    include_directories: include_directories('..')),
  include_directories: include_directories('..'),
  dependencies: core)
