icon_images = []
foreach size : ['16', '24', '32', '48', '64', '256']
  icon_images += custom_target(input: '../org.upsilon.Upsilon.svg', output: size + '.png',
    command: ['rsvg-convert', '--width', size, '--output', '@OUTPUT@', '@INPUT@'])
endforeach
icon = custom_target(input: icon_images, output: 'upsilon.ico',
  command: ['icotool', '--create', '--output', '@OUTPUT@', '@INPUT@'])

program_resources = import('windows').compile_resources(
  configure_file(input: 'program.rc', output: 'program.rc', configuration: {
    'VERSION': meson.project_version(),
    'NUMBERS': meson.project_version().replace('.', ','),
  }),
  depends: icon, depend_files: 'program.manifest', include_directories: include_directories('.'))

install_data('fonts.conf', install_dir: 'etc/fonts')
