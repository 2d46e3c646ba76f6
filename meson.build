project('upsilon', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release', 'b_ndebug=if-release'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
gui = get_option('gui')
windows = host_machine.system() == 'windows'
web = host_machine.system() == 'emscripten'
python = find_program('python3')

add_project_arguments(cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wold-style-definition',
    '-Wwrite-strings', '-Wformat=2', '-Wundef', '-Wvla', '-Wpointer-arith', '-Wfloat-conversion',
    # Tables name only the fields that differ from zero.
    '-Wno-missing-field-initializers',
    # A fused multiply-add rounds differently, and a seed must give the same numbers everywhere.
    '-ffp-contract=off',
  ),
  '-DG_LOG_DOMAIN="Upsilon"',
  '-DGETTEXT_PACKAGE="upsilon"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

if windows
  add_project_arguments('-include', meson.current_source_dir() / 'src/system/prelude-windows.h',
    # Otherwise each longjmp() would walk the stack, in search of handlers that C does not have.
    '-D__USE_MINGW_SETJMP_NON_SEH',
    # MinGW's isnan() names a float in a branch that it does not take.
    '-Wno-float-conversion', language: 'c')
  # As much stack for the first thread as src/system/thread.c gives the others.
  add_project_link_arguments('-Wl,--stack,8388608', language: 'c')
endif

config = configuration_data()
config.set_quoted('UPS_VERSION', meson.project_version())
config.set_quoted('UPS_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

includes = include_directories('.', 'src')

if web
  subdir('build-aux/web')
else
  libm = cc.find_library('m', required: false)
  glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
  gobject = dependency('gobject-2.0', version: '>= 2.74', include_type: 'system')
  gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
  gmodule = dependency('gmodule-no-export-2.0', version: '>= 2.74', include_type: 'system')
  # Only its headers, since it is loaded at the first request.
  soup = dependency('libsoup-3.0', version: '>= 3.2', include_type: 'system', required: false)
  if soup.found()
    soup = soup.partial_dependency(compile_args: true, includes: true)
  else
    soup = declare_dependency(include_directories: 'build-aux/stand-ins')
  endif
  json_c = dependency('json-c', version: '>= 0.16', include_type: 'system')
  gsl = dependency('gsl', version: '>= 2.7', include_type: 'system')
  sqlite = dependency('sqlite3', version: '>= 3.35', include_type: 'system')
  pangocairo = dependency('pangocairo', version: '>= 1.50', include_type: 'system')
  fontconfig = dependency('fontconfig', version: '>= 2.13.93', include_type: 'system')
endif

program_resources = []
if windows
  subdir('data/windows')
endif

# Each layer may use only the layers that its target names.
subdir('src/system')
subdir('src/lang')
subdir('src/model')
subdir('src/io')
subdir('src/sim')
subdir('src/study')
subdir('src/draw')
if web
  subdir('src/web/player')
  subdir('src/web/page')
  subdir_done()
endif
subdir('src/web')
subdir('src/web/player')
subdir('src/engine')
if not windows
  subdir('src/library')
endif
subdir('src/cli')
subdir('docs')
subdir('examples')
subdir('data')
if gui
  subdir('ui')
  subdir('src/app')
  programs = [cli, app]
else
  programs = [cli]
  # This drops the tests that link the window, and the set-up drops those that drive it.
  app_dep = disabler()
  add_test_setup('headless', exclude_suites: 'window', is_default: true)
endif
subdir('po')

subdir('tests/portable')
if windows
  subdir('tests/windows')
else
  subdir('data/programs')
  subdir('tests')
  subdir('benchmarks')
endif
