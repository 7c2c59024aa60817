core_dependencies = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('cairo', version: '>= 1.16', include_type: 'system'),
  dependency('freetype2', include_type: 'system'),
  dependency('fontconfig', include_type: 'system'),
  dependency('kpathsea', include_type: 'system'),
  cc.find_library('m', required: false),
]

# A folder includes only those above it.
core_sources = []
subdir('base')
subdir('tex')
subdir('font')
subdir('fontinst')
subdir('latex')
subdir('enctex')
subdir('layout')
subdir('draw')
subdir('catalog')
subdir('edit')
subdir('kerning')
subdir('check')
subdir('proof')
subdir('family')
subdir('explain')
subdir('compare')

core = declare_dependency(
  link_with: static_library('typecase-core', core_sources, dependencies: core_dependencies),
  include_directories: include_directories('.'),
  dependencies: core_dependencies)
