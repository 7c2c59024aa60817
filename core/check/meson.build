core_sources += files(
  'check.c',
  'findings.c',
  'ligature-conventions.c',
  'ligature-habits.c',
  'ligature-loops.c',
  'ligature-rules.c',
  'ligature-run.c',
  'ligature-sources.c',
  'ligature-table.c',
  'package.c',
  'remedy.c',
  'variant-fixes.c',
  'variant-paths.c',
  'variant.c',
)
subdir('package')
