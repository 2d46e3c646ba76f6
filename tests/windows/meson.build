# build-aux/test-windows runs these within with-wine.py, which names the programs to test.
executable('run-script', '../lang/run-script.c', program_resources, dependencies: lang_dep)
executable('test-files', 'test-files.c', program_resources, dependencies: system_dep)

tests_dir = meson.project_source_root() / 'tests'
common = {'protocol': 'tap', 'timeout': 900, 'env': {
  'G_DEBUG': 'fatal-warnings',
  'LANGUAGE': '',
  'PYTHONPATH': tests_dir + ':' + tests_dir / 'app',
  'PYTHONDONTWRITEBYTECODE': '1',
}}

test('windows/test-files', find_program('sh'),
  args: ['-c', 'wine "$UPSILON_WINDOWS_FOLDER/bin/test-files.exe"'], kwargs: common)

# The last three use the screen, the registry or the user's folder, so each runs alone.
foreach name : portable_tests + [
  'windows/test_ways',
  'windows/test_window',
  'windows/test_installer',
]
  test(name, python, args: tests_dir / name + '.py', is_parallel: not name.startswith('windows/'),
    kwargs: common)
endforeach
