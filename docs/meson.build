manual_dir = get_option('datadir') / 'doc/upsilon'
install_subdir(meson.current_source_dir(), install_dir: manual_dir, strip_directory: true,
  exclude_files: ['meson.build', 'docs.gresource.xml'])

if gui
  doc_resources = gnome.compile_resources('doc-resources', 'docs.gresource.xml', c_name: 'ups_docs')
endif
