project('typecase', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release',
    # Code for a shared library could not inline its own public functions.
    'b_staticpic=false'])

gnome = import('gnome')
i18n = import('i18n')
data_folder = get_option('prefix') / get_option('datadir')
cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="typecase"',
  '-DTC_VERSION="@0@"'.format(meson.project_version()),
  # Newer libraries must neither deprecate what Debian 12 has nor lend us what it lacks.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wconversion', '-Wduplicated-cond', '-Wformat=2', '-Wimplicit-fallthrough', '-Wlogical-op',
    '-Wmissing-prototypes', '-Wold-style-definition', '-Wpointer-arith', '-Wshadow',
    '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
    # GLib's callbacks fix their parameters, and its API mixes signed and unsigned lengths.
    '-Wno-unused-parameter', '-Wno-sign-conversion'),
  language: 'c')

subdir('core')
subdir('resources')
subdir('ui')
subdir('app')
subdir('po')
install_subdir('docs', install_dir: data_folder / 'doc/typecase')
install_data('README.md', install_dir: data_folder / 'doc/typecase')
if get_option('tests')
  subdir('tests')
endif
