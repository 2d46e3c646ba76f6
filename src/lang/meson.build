lang_lib = static_library('ups-lang',
  'number.c',
  include_directories: includes,
  dependencies: [glib, libm],
)
lang_dep = declare_dependency(link_with: lang_lib, include_directories: includes,
  dependencies: [glib, libm])
