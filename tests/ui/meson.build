headless = find_program('headless')

window_environment = test_environment
window_environment.set('TC_TEST_PROGRAM', typecase.full_path())

window_dependencies = [application, test_support, dependency('gtk4-x11', include_type: 'system')]
driver = static_library('driver', 'driver.c', dependencies: window_dependencies)

foreach name : ['slots', 'files']
  test(name, headless,
    args: executable('test-ui-' + name, 'test-@0@.c'.format(name),
      link_with: driver,
      dependencies: window_dependencies),
    depends: [typecase, schemas],
    suite: 'ui',
    # Two X servers that start at once may pick the same display.
    is_parallel: false,
    kwargs: test_options + {'env': window_environment})
endforeach
