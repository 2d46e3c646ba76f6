esbuild = find_program('esbuild')
scripts = files('cairo.js', 'controls.js', 'dom.js', 'engine.js', 'figure.js', 'host.js', 'layout.js', 'lists.js',
  'module.js', 'page.js', 'pango.js', 'question.js', 'running.js', 'settings.js', 'stepping.js', 'tasks.js', 'worker.js')

bundles = []
foreach name, format : {'page': 'iife', 'worker': 'iife', 'module': 'esm'}
  bundles += custom_target(input: name + '.js', output: name + '-bundle.js', depend_files: scripts,
    command: [esbuild, '@INPUT@', '--bundle', '--format=' + format, '--charset=utf8', '--log-level=warning',
      '--outfile=@OUTPUT@'])
endforeach
german = custom_target(input: '../../../po/de.po', output: 'de.mo', command: ['msgfmt', '@INPUT@', '-o', '@OUTPUT@'])

custom_target(input: [player, 'page.html', 'page.css', bundles, german], output: ['player.html', 'player.mjs'],
  command: [python, files('../../../build-aux/web/pack.py'), meson.project_version(), sources, '@OUTDIR@', '@INPUT@'],
  build_by_default: true)
