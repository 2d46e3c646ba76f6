test_includes = include_directories('.')

run_script = executable('run-script', 'lang/run-script.c', dependencies: lang_dep)

test_locale = executable('test-locale', 'io/test-locale.c', include_directories: test_includes,
  dependencies: io_dep)

write_schema = executable('write-schema', 'io/write-schema.c', dependencies: io_dep)

test_env = {
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  # A sanitizer's status must differ from every one of the program's own.
  'ASAN_OPTIONS': 'exitcode=99',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UPSILON_LOCALE_DIR': meson.project_build_root() / 'po',
  'PYTHONPATH': meson.current_source_dir() + ':' + meson.current_source_dir() / 'app',
  'PYTHONDONTWRITEBYTECODE': '1',
  'UPSILON': gui ? app.full_path() : '',
  'UPSILON_CLI': cli.full_path(),
  'UPSILON_TEST_LOCALE': test_locale.full_path(),
  'UPSILON_WRITE_SCHEMA': write_schema.full_path(),
  'UPSILON_RUN_SCRIPT': run_script.full_path(),
}
common = {'protocol': 'tap', 'timeout': 2400, 
          'depends': programs + translations + [run_script, test_locale, write_schema]}

# The collector then runs wherever code allocates, so that ASan sees any value that lacks a root.
stress_env = test_env + {'UPSILON_STRESS_COLLECTOR': '1'}

# With the tests in C below, these make the suite `quick`: about a minute, and something of each layer.
quick = ['lang/test_scripts', 'sim/run/test_scheduler', 'cli/test_commands', 'cli/test_examples',
         'project/test_layout', 'project/test_rooms', 'app/panel/test_stepping']

# Each links only its own layer and those below.
foreach name, layer : {
  'model/test-document': sim_dep,
  'system/test-file-write': io_dep,
  'io/test-json': io_dep,
  'io/test-model-file': io_dep,
  'sim/compile/test-delay-mean': sim_dep,
  'sim/library/test-random': sim_dep,
  'sim/library/test-variates': sim_dep,
  'study/test-job': study_dep,
  'study/batch/test-batch': study_dep,
  'study/batch/test-precision': study_dep,
  'study/fit/test-fit': study_dep,
  'study/session/test-inputs': study_dep,
  'study/session/test-session': study_dep,
  'study/steady/test-steady': study_dep,
  'study/session/test-view': study_dep,
  'draw/diagram/test-drawing': draw_dep,
  'draw/plot/test-plots': draw_dep,
}
  program = executable(name.split('/')[-1], name + '.c', include_directories: test_includes,
    dependencies: [layer, gio])
  test(name, program, env: stress_env, suite: 'quick', kwargs: common)
endforeach

foreach name : portable_tests + [
  'io/test_schema',
  'io/import/test_sigma_output',
  'sim/run/test_storage',
  'sim/run/test_streams',
  'sim/run/test_outputs_at_end',
  'sim/run/test_percentiles',
  'sim/compile/test_slips',
  'sim/library/test_objects',
  'sim/run/test_reference',
  'cli/test_engine',
  'web/test_module',
  'web/test_sizes',
  'project/test_docs',
  'project/test_layout',
  'project/test_rooms',
]
  test(name, python, args: files(name + '.py'), env: test_env, suite: name in quick ? 'quick' : [],
    kwargs: common)
endforeach

foreach name : ['sim/test_cases', 'sim/run/test_scheduler', 'sim/run/test_reference', 'sim/library/test_library',
                'sim/run/test_limits', 'sim/library/test_objects', 'sim/run/test_storage', 'io/import/test_tao', 'cli/test_commands',
                'cli/test_examples', 'sim/compile/test_slips', 'sim/library/test_data_files']
  test(name + ' collecting always', python, args: files(name + '.py'), env: stress_env,
    suite: 'stress', kwargs: common)
endforeach

# It is long, so it starts early.
test('web/test_page', python, args: files('web/test_page.py'), env: test_env, priority: 1, kwargs: common)

subdir('library')
subdir('project')
subdir('app')

foreach name : ['code', 'model', 'import']
  source = 'fuzz/fuzz-' + name + '.c'
  if get_option('fuzzers')
    executable('fuzz-' + name, source, include_directories: test_includes, dependencies: sim_dep,
      link_args: '-fsanitize=fuzzer')
  else
    program = executable('fuzz-' + name, source, 'fuzz/replay.c', include_directories: test_includes,
      dependencies: sim_dep)
    test('fuzz/' + name, program, args: meson.current_source_dir() / 'fuzz' / name + '-finds',
      env: test_env, kwargs: common)
  endif
endforeach
