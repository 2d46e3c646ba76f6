# The parts of GLib, GSL and json-c that the player needs. build-aux/make-web has unpacked them.
sources = meson.project_build_root() / 'sources'
# The player's C calls them through these headers too; src/web/page/cairo.js and pango.js answer.
host_headers = ['', 'glib-2.0', 'cairo', 'pango-1.0', 'harfbuzz']

glib_folder = run_command('pkg-config', '--variable=libdir', 'glib-2.0', check: true).stdout().strip()
configure_file(output: 'glibconfig.h', capture: true,
  command: ['sed', '-Ef', files('glibconfig.sed'), glib_folder / 'glib-2.0/include/glibconfig.h'])
header_args = ['-isystem' + meson.current_build_dir()]
foreach folder : host_headers
  header_args += '-idirafter/usr/include' / folder
endforeach

libraries = {
  'glib2.0': {
    'args': ['-DGLIB_COMPILATION', '-DG_DISABLE_CAST_CHECKS', '-UGLIB_VERSION_MIN_REQUIRED',
      '-UGLIB_VERSION_MAX_ALLOWED', '-UG_LOG_DOMAIN', '-DG_LOG_DOMAIN="GLib"', '-I' + sources / 'glib2.0/glib'],
    'glib': '''garcbox garray gatomic gbytes gcharset gchecksum gconvert gdate gdir genviron gerror gfileutils ghash
      ghostutils glib-init glist gmain gmem gmessages gnode gpattern gprintf gqsort gquark gqueue grcbox grefcount
      gslice gslist gstdio gstrfuncs gstring gstringchunk gstrvbuilder gtestutils gthread gthread-posix gtimer
      gunidecomp guniprop guri gutf8 gutils libcharset/localcharset''',
  },
  'gsl': {
    'args': [],
    'cdf': 'beta binomial chisq gamma gauss gaussinv paretoinv tdist tdistinv weibullinv',
    'complex': 'inline math',
    'deriv': 'deriv',
    'err': 'error stream',
    'integration': 'qags qk qk15 qk21 workspace',
    'randist': 'bernoulli beta binomial binomial_tpe flat gamma gauss gausszig pareto poisson tdist',
    'rng': 'inline',
    'rstat': 'rquantile rstat',
    'sort': 'sortvec',
    'specfunc': 'beta erfc exp expint gamma gamma_inc log psi trig zeta',
    'statistics': 'mean minmax variance',
    'sys': 'coerce fdiv infnan minmax pow_int',
  },
  'json-c': {
    'args': ['-idirafter/usr/include/json-c'],
    '': '''arraylist debug json_object json_object_iterator json_tokener json_util json_visit linkhash printbuf
      random_seed strerror_override''',
  },
}

built = []
foreach name, library : libraries
  files = []
  foreach folder, stems : library
    foreach stem : folder == 'args' ? [] : stems.split()
      files += sources / name / folder / stem + '.c'
    endforeach
  endforeach
  built += static_library(name, files, c_args: [header_args, '-w', '-I' + sources / name, library['args']],
    override_options: ['optimization=2', 'werror=false'])
endforeach

glib = declare_dependency(compile_args: header_args, link_with: built)
# What the player would need of the others is left out by the linker, or answered by the page.
libm = glib
gobject = glib
gio = glib
gmodule = glib
soup = glib
json_c = glib
gsl = glib
sqlite = glib
pangocairo = glib
