benchmark('window', headless,
  args: executable('bench-window', 'window.c', dependencies: application),
  depends: schemas,
  timeout: 300)

benchmark('kerning', headless,
  args: executable('bench-kerning', 'kerning.c', dependencies: application),
  depends: schemas,
  timeout: 600)
