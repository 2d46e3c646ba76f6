study_lib = static_library('ups-study',
  'batch.c',
  'figures.c',
  'format-csv.c',
  'format-json.c',
  'format-table.c',
  'history.c',
  'session-edits.c',
  'session-moment.c',
  'session.c',
  'trace.c',
  dependencies: [sim_dep],
)
study_dep = declare_dependency(link_with: study_lib, dependencies: [sim_dep])
