player_sources = files(
  'glib-calls.c',
  'player-batch.c',
  'player-draw.c',
  'player-model.c',
  'player-module.c',
  'player-prompt.c',
  'player-steps.c',
  'player.c',
)
if not web
  # It is never built. This tells clang-tidy and editors how to read the files.
  static_library('ups-player', player_sources, dependencies: draw_dep, build_by_default: false)
  subdir_done()
endif

player = executable('player', player_sources,
  name_suffix: 'wasm',
  dependencies: draw_dep,
  # What stays undefined is given by src/web/page/host.js, which names anything that it lacks.
  link_args: ['-Wl,--wrap=g_array_sort,--wrap=g_ptr_array_sort,--wrap=g_list_sort,--wrap=g_slist_free_full',
    '--no-entry', '-O2', '-sSTANDALONE_WASM', '-sERROR_ON_UNDEFINED_SYMBOLS=0',
    '-sWARN_ON_UNDEFINED_SYMBOLS=0', '-sEXPORTED_FUNCTIONS=_ups_player_ask,_malloc,_free', '-sALLOW_MEMORY_GROWTH',
    '-sABORTING_MALLOC=0', '-sTOTAL_STACK=8MB', '-sINITIAL_MEMORY=32MB'],
)
