ui_dependencies = [
  core,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', version: '>= 5.6', include_type: 'system'),
]

ui_sources = files(
  'glyph/glyph-view.c',
  'glyph/paint.c',
  'inspector/file-facts.c',
  'inspector/inspector.c',
  'inspector/ligature-form.c',
  'inspector/ligature-list.c',
  'inspector/palette.c',
  'problems/problems.c',
  'saving/review.c',
  'saving/save-flow.c',
  'sidebar/file-list.c',
  'sidebar/file-picker.c',
  'slots/slot-cell.c',
  'slots/slot-grid.c',
  'slots/slot-input.c',
  'slots/slot-prompt.c',
  'slots/slots-view.c',
  'source/highlighting.c',
  'source/source-buffer.c',
  'source/source-view.c',
  'state/query.c',
  'state/session.c',
  'state/workspace.c',
  'welcome/welcome.c',
  'window/tab.c',
  'window/window-actions.c',
  'window/window.c',
  'widgets.c',
)

# Linked whole, because nothing refers to the resources by name.
ui = declare_dependency(
  link_whole: static_library('typecase-ui', ui_sources, resources, dependencies: ui_dependencies),
  include_directories: include_directories('.'),
  dependencies: ui_dependencies)
