if windows
  engine_dep = declare_dependency(sources: 'absent.c', dependencies: sim_dep)
  subdir_done()
endif

# It must start where there are no libraries at all, so not even a sanitizer's.
launcher = executable('launcher', 'launcher.c',
  include_directories: includes,
  link_args: ['-static', '-s'],
  override_options: ['b_sanitize=none', 'b_coverage=false', 'b_pie=false', 'optimization=2'],
)
launcher_bytes = custom_target(input: launcher, output: 'launcher-bytes.c',
  command: [python, files('../../build-aux/embed.py'), 'ups_launcher', '@INPUT@', '@OUTPUT@'])

engine_lib = static_library('ups-engine',
  'engine.c',
  'font-parts.c',
  'inside.c',
  'program-parts.c',
  launcher_bytes,
  dependencies: [sim_dep, gio, fontconfig, dependency('dl')],
)
engine_dep = declare_dependency(link_with: engine_lib, dependencies: [sim_dep])
