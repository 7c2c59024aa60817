timing = static_library('timing', 'cost.c', 'timing.c', dependencies: [application, test_support])

foreach name, arguments : {'window': [], 'preview': [typecase_cli], 'kerning': []}
  benchmark(name, headless,
    args: [executable('bench-' + name, name + '.c', link_with: timing,
      dependencies: [application, test_support]), arguments],
    depends: schemas,
    timeout: 600)
endforeach

foreach name : ['build', 'enctex']
  benchmark(name,
    executable('bench-' + name, name + '.c', link_with: timing, dependencies: [application, test_support]),
    args: typecase_cli,
    timeout: 300)
endforeach

benchmark('check', executable('bench-check', 'check.c', dependencies: test_support),
  args: typecase_cli,
  timeout: 300)
