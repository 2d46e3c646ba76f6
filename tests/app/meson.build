# The system's Python has pyatspi; another that comes before it in PATH may not.
window_python = find_program('/usr/bin/python3', 'python3')

# Each has a display of its own. They start first, so that no long one is left to run alone.
foreach name : ['window/test-window', 'panel/test-plot-view']
  program = executable(name.split('/')[-1], name + '.c', include_directories: test_includes,
    dependencies: app_dep)
  test('app/' + name, window_python, args: [files('test_window.py'), program], env: test_env,
    priority: 1, suite: 'window', kwargs: common)
endforeach

foreach name : [
  'test_examples',
  'test_homework',
  'test_story',
  'canvas/test_editing',
  'window/test_saving',
  'panel/test_fixes',
  'panel/test_panels',
  'panel/test_stepping',
  'panel/test_plots',
  'experiments/test_experiments',
  'experiments/test_compare',
  'experiments/test_steady',
  'experiments/test_race',
  'experiments/test_fit',
  'window/test_import',
  'test_random_input',
  'view/test_view',
  'window/test_inputs',
  'window/test_engine',
  'window/test_web_page',
  'test_german',
]
  test('app/' + name, window_python, args: files(name + '.py'), env: test_env, priority: 1,
    suite: ('app/' + name) in quick ? ['window', 'quick'] : 'window', kwargs: common)
endforeach
