example_resources = gnome.compile_resources('example-resources', 'examples.gresource.xml',
  c_name: 'ups_examples')
