draw_lib = static_library('ups-draw',
  'axis.c',
  'chart.c',
  'picture.c',
  'plot.c',
  'style.c',
  'trail.c',
  dependencies: [study_dep, pangocairo],
)
draw_dep = declare_dependency(link_with: draw_lib, dependencies: [study_dep, pangocairo])
