# The system's Python has pyatspi; another that comes before it in PATH may not.
window_python = find_program('/usr/bin/python3', 'python3')

# Each has a display of its own. They start first, so that no long one is left to run alone.
foreach name : ['test-window', 'test-plot-view']
  program = executable(name, name + '.c', include_directories: test_includes, dependencies: app_dep)
  test('app/' + name, window_python, args: [files('test_window.py'), program], env: test_env,
    priority: 1, suite: 'window', kwargs: common)
endforeach

foreach name : [
  'test_examples',
  'test_story',
  'test_editing',
  'test_saving',
  'test_panels',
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
  test('app/' + name, window_python, args: files(name + '.py'), env: test_env, priority: 1,
    suite: ('app/' + name) in quick ? ['window', 'quick'] : 'window', kwargs: common)
endforeach
