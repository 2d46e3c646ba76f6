baseline = executable('mm1-baseline', 'mm1-baseline.c', dependencies: [gsl, libm],
  override_options: ['optimization=2'])
stop_latency = executable('stop-latency', 'stop-latency.c', dependencies: study_dep)
redraw = executable('redraw', 'redraw.c', dependencies: draw_dep)
race = executable('race', 'race.c', dependencies: study_dep)
fit = executable('fit', 'fit.c', dependencies: study_dep)

benchmark('ratios', python, args: [files('ratios.py'), cli, baseline], verbose: true, timeout: 1800)
benchmark('pairing', python, args: [files('pairing.py'), cli], verbose: true, timeout: 600)
benchmark('replications', python, args: [files('replications.py'), cli], verbose: true,
  timeout: 1800)
benchmark('web', python, args: [files('web.py'), cli], verbose: true, timeout: 600)
benchmark('stop-latency', stop_latency, verbose: true, timeout: 600)
benchmark('redraw', redraw, verbose: true, timeout: 600)
benchmark('fit', fit, verbose: true, timeout: 1800)
benchmark('race', race, verbose: true, timeout: 1800,
  args: ['1001', '400', files('../examples/staffing-race.upsilon.json'), '1e6',
         files('race-replacement.upsilon.json'), '1e6', files('race-stock.upsilon.json'), '1e6',
         files('race-two-queues.upsilon.json'), '3e5', files('race-ten-queues.upsilon.json'), '1e6',
         files('race-claims.upsilon.json'), '3e5'])
benchmark('steady', python, args: [files('steady.py'), cli], verbose: true, timeout: 7200)
