baseline = executable('mm1-baseline', 'mm1-baseline.c', dependencies: [gsl, libm],
  override_options: ['optimization=2'])
stop_latency = executable('stop-latency', 'stop-latency.c', dependencies: study_dep)

benchmark('ratios', python, args: [files('ratios.py'), cli, baseline], verbose: true, timeout: 1800)
benchmark('stop-latency', stop_latency, verbose: true, timeout: 600)
