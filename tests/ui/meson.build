headless = find_program('headless')

window_environment = test_environment
# GLib and GTK leak by design, past what a suppression can name. The driver checks instead that closing a
# tab frees its document, and test-installed.c that no widget stays and memory does not grow.
window_environment.set('LSAN_OPTIONS', 'detect_leaks=0')
window_environment.set('TC_TEST_PROGRAM', typecase.full_path())

window_dependencies = [application, test_support, dependency('gtk4-x11', include_type: 'system')]
driver = static_library('driver', 'driver.c', 'names.c', dependencies: window_dependencies)

foreach name : ['build', 'commands', 'crashes', 'enctex', 'files', 'folder', 'fonts', 'installed', 'jobs', 'kerning', 'ligatures', 'log', 'shapes', 'sidebar', 'slots', 'variants']
  test(name, headless,
    args: executable('test-ui-' + name, 'test-@0@.c'.format(name),
      link_with: [driver, enctex_judge],
      dependencies: window_dependencies),
    depends: [typecase, schemas],
    suite: 'ui',
    # They take longest, so they start first.
    priority: 1,
    kwargs: test_options + {'env': window_environment})
endforeach
