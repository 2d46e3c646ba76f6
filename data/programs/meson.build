# Both take the commands and options from --help, so neither can fall behind.
man_pages = []
foreach program : programs
  page = program.name() + '.1'
  man_pages += custom_target(input: page + '.in', output: page,
    command: [python, files('../../build-aux/make-man.py'), program, '@INPUT@', '@OUTPUT@',
              'VERSION=' + meson.project_version(),
              'EXAMPLES=' + get_option('prefix') / examples_dir,
              'MANUAL=' + get_option('prefix') / manual_dir],
    install: true, install_dir: get_option('mandir') / 'man1')
  install_data('completion.bash', rename: program.name(),
    install_dir: data_dir / 'bash-completion/completions')
endforeach
