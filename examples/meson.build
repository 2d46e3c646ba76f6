examples_dir = get_option('datadir') / 'upsilon/examples'
install_subdir(meson.current_source_dir(), install_dir: examples_dir, strip_directory: true,
  exclude_files: ['meson.build', 'examples.gresource.xml'], exclude_directories: '__pycache__')

if gui
  example_resources = gnome.compile_resources('example-resources', 'examples.gresource.xml',
    c_name: 'ups_examples')
endif

if not windows
  minimise = executable('minimise', 'library/minimise.c', dependencies: [library_dep, gsl])
endif
