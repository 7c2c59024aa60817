timing = static_library('timing', 'timing.c', dependencies: application)

foreach name, arguments : {'window': [], 'preview': [typecase_cli], 'kerning': []}
  benchmark(name, headless,
    args: [executable('bench-' + name, name + '.c', link_with: timing,
      dependencies: [application, test_support]), arguments],
    depends: schemas,
    timeout: 600)
endforeach

benchmark('build', executable('bench-build', 'build.c', dependencies: test_support),
  args: typecase_cli,
  timeout: 300)
