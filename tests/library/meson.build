test('library/test-library',
  executable('test-library', 'test-library.c', dependencies: [library_dep, glib, libm]),
  env: test_env, kwargs: common)

print_run = executable('print-run', 'print-run.c', dependencies: library_dep)
test('library/test_programs', python, args: [files('test_programs.py')],
  env: test_env + {'UPSILON_PRINT_RUN': print_run.full_path(),
                   'UPSILON_MINIMISE': minimise.full_path(),
                   'UPSILON_LIBRARY': library.full_path()},
  kwargs: common + {'depends': [cli, print_run, minimise]})
