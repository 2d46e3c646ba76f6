web_lib = static_library('ups-web', 'export.c', dependencies: sim_dep)
web_dep = declare_dependency(link_with: web_lib, dependencies: sim_dep)

meson.add_install_script(files('../../build-aux/web/install-player'), get_option('datadir') / 'upsilon/player')
