benchmark('window', headless,
  args: executable('bench-window', 'window.c', dependencies: application),
  depends: schemas,
  timeout: 300)
