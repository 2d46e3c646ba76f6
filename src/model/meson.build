model_lib = static_library('ups-model',
  'document.c',
  'edits-follow.c',
  'edits-groups.c',
  'edits.c',
  'field.c',
  'item.c',
  'model.c',
  'view-edits.c',
  'view.c',
  dependencies: [system_dep, lang_dep, gobject],
)
model_dep = declare_dependency(link_with: model_lib, dependencies: [system_dep, lang_dep, gobject])
