core_sources += files(
  'explain.c',
  'filter.c',
  'order.c',
  'sources.c',
  'table.c',
)
