subdir('cli')
typecase_cli = executable('typecase-cli', 'cli/main.c', cli_sources, dependencies: core, install: true)
subdir('manual')

# The window's tests and the benchmark run the same application in their own process.
application = declare_dependency(
  link_with: static_library('typecase-application', 'application.c',
    dependencies: ui),
  include_directories: include_directories('.'),
  dependencies: ui)
typecase = executable('typecase', 'main.c', dependencies: application, install: true)
