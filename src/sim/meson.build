sim_lib = static_library('ups-sim',
  'problem.c',
  'series.c',
  dependencies: [model_dep, gsl],
)
sim_dep = declare_dependency(link_with: sim_lib, dependencies: [model_dep, gsl])
