test_window = executable('test-window', 'test-window.c', include_directories: test_includes,
  dependencies: app_dep)
test('app/test-window', python, args: [files('test_window.py'), test_window], env: test_env,
  suite: 'window', kwargs: common)
foreach name : [
  'test_story',
  'test_editing',
  'test_stepping',
  'test_plots',
  'test_experiments',
  'test_steady',
  'test_race',
  'test_fit',
  'test_import',
  'test_random_input',
  'test_view',
  'test_inputs',
  'test_engine',
  'test_german',
]
  test('app/' + name, python, args: files(name + '.py'), env: test_env, suite: 'window', is_parallel: false,
    kwargs: common)
endforeach

test_plot_view = executable('test-plot-view', 'test-plot-view.c',
  include_directories: test_includes, dependencies: app_dep)
test('app/test-plot-view', python, args: [files('test_window.py'), test_plot_view],
  env: test_env, suite: 'window', kwargs: common)
