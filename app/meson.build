subdir('cli')
typecase_cli = executable('typecase-cli', cli_sources,
  dependencies: [core, dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')],
  install: true)
