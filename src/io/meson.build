io_lib = static_library('ups-io',
  'csv-numbers.c',
  'csv-read.c',
  'csv-write.c',
  'json-text.c',
  'markdown.c',
  'model-read.c',
  'model-write.c',
  'text.c',
  dependencies: [model_dep, gio, json_c],
)
io_dep = declare_dependency(link_with: io_lib, dependencies: [model_dep, gio, json_c])
