model_lib = static_library('ups-model',
  'field.c',
  'item.c',
  'model.c',
  dependencies: [lang_dep],
)
model_dep = declare_dependency(link_with: model_lib, dependencies: [lang_dep])
