library = shared_library('upsilon',
  'model.c',
  'run.c',
  version: '1.0.0',
  dependencies: [study_dep],
  # GLib cannot be unloaded, so neither can what has loaded it.
  link_args: ['-Wl,--version-script=' + meson.current_source_dir() / 'upsilon.map', '-Wl,-z,nodelete'],
  link_depends: 'upsilon.map',
  install: true,
)
library_dep = declare_dependency(link_with: library, include_directories: '.')
install_headers('upsilon.h')

# Given the target, Meson would list its private libraries, and users would need their headers.
import('pkgconfig').generate(
  name: 'Upsilon',
  filebase: 'upsilon',
  description: 'Runs event-graph simulation models',
  libraries: ['-L${libdir}', '-lupsilon'],
)
