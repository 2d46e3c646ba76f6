cli = executable('upsilon-cli',
  'main.c',
  'cli.c',
  'check.c',
  'export.c',
  'run.c',
  dependencies: [draw_dep],
  install: true,
)
