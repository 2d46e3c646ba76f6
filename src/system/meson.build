if windows
  system_sources = ['console-windows.c', 'english-windows.c', 'file-windows.c', 'file-write-windows.c',
    'path-windows.c', 'process-windows.c', 'sound-windows.c', 'thread.c']
elif web
  system_sources = ['english-web.c', 'file-web.c', 'thread-web.c']
else
  system_sources = ['console-posix.c', 'english-posix.c', 'file-identity-posix.c', 'file-posix.c',
    'file-write-posix.c', 'process-posix.c', 'thread.c']
endif

system_lib = static_library('ups-system',
  'error.c',
  'file.c',
  'memory.c',
  system_sources,
  include_directories: includes,
  dependencies: [glib, windows ? cc.find_library('winmm') : []],
)
system_dep = declare_dependency(link_with: system_lib, include_directories: includes,
  dependencies: [glib])
