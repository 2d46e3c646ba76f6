app_id = 'org.upsilon.Upsilon'
data_dir = get_option('datadir')

install_data('upsilon.schema.json', install_dir: data_dir / 'upsilon')

if gui
  data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml',
    c_name: 'ups_data')
endif
# The rest is for a Linux desktop.
if windows
  subdir_done()
endif

if gui
  install_data(app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
  install_data(app_id + '-symbolic.svg', install_dir: data_dir / 'icons/hicolor/symbolic/apps')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml',
    install_dir: data_dir / 'mime/packages')

  # In full, since a desktop's search path may lack the prefix.
  app_path = get_option('prefix') / get_option('bindir') / 'upsilon'
  desktop_file = i18n.merge_file(type: 'desktop', po_dir: '../po', output: app_id + '.desktop',
    input: configure_file(input: app_id + '.desktop.in', output: app_id + '.desktop.in',
      configuration: {'PROGRAM': app_path.contains(' ') ? '"@0@"'.format(app_path) : app_path}),
    install: true, install_dir: data_dir / 'applications')
  metainfo = i18n.merge_file(po_dir: '../po', input: app_id + '.metainfo.xml.in',
    output: app_id + '.metainfo.xml', install: true, install_dir: data_dir / 'metainfo')
endif

meson.add_install_script('../build-aux/post-install', get_option('prefix') / data_dir, gui.to_string())
