# The version macros keep newer systems from offering, or warning about, what Debian 12 lacks.
gtk_dep = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
    dependency('gtksourceview-5', version: '>= 5.6', include_type: 'system'),
  ],
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
    '-DGTK_SOURCE_VERSION_MIN_REQUIRED=GTK_SOURCE_VERSION_5_6',
    '-DGTK_SOURCE_VERSION_MAX_ALLOWED=GTK_SOURCE_VERSION_5_6',
  ],
)

app_lib = static_library('ups-app',
  'canvas-commands.c',
  'canvas-paint.c',
  'canvas-pointer.c',
  'canvas-rename.c',
  'canvas.c',
  'code-view.c',
  'edge-page.c',
  'examples.c',
  'field-editor.c',
  'field-row.c',
  'inspector.c',
  'panel.c',
  'plot-chooser.c',
  'plot-view.c',
  'preferences-window.c',
  'preferences.c',
  'problem-list.c',
  'results-view.c',
  'runner.c',
  'variable-table.c',
  'welcome.c',
  'widgets.c',
  'window-actions.c',
  'window-files.c',
  'window.c',
  'workspace.c',
  ui_resources, example_resources, data_resources,
  dependencies: [draw_dep, gtk_dep],
)
app_dep = declare_dependency(link_whole: app_lib, dependencies: [draw_dep, gtk_dep])

app = executable('upsilon', 'main.c', dependencies: app_dep, install: true)
