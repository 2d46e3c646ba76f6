foreach name : ['io/test_sigma', 'io/test_sigma_output', 'io/test_tao', 'sim/test_storage']
  test(name, python, args: files('..' / name + '.py'), env: test_env, kwargs: common)
endforeach
foreach name : ['io/test_tao', 'sim/test_storage']
  test(name + ' collecting always', python, args: files('..' / name + '.py'), env: stress_env,
    suite: 'stress', kwargs: common)
endforeach
test('app/test_import', python, args: files('../app/test_import.py'), env: test_env,
  suite: 'window', is_parallel: false, kwargs: common)

if get_option('fuzzers')
  executable('fuzz-import', '../fuzz/fuzz-import.c', include_directories: test_includes,
    dependencies: sim_dep, link_args: '-fsanitize=fuzzer')
else
  program = executable('fuzz-import', '../fuzz/fuzz-import.c', '../fuzz/replay.c',
    include_directories: test_includes, dependencies: sim_dep)
  test('fuzz/import', program, args: meson.current_source_dir() / '../fuzz/import-finds',
    env: test_env, kwargs: common)
endif
