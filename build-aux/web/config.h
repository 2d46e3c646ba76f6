/* What the configure scripts of GLib, GSL and json-c would find out about Emscripten. */
#pragma once

#define _GNU_SOURCE 1
#define STDC_HEADERS 1
#define HAVE_DIRENT_H 1
#define HAVE_FCNTL_H 1
#define HAVE_INTTYPES_H 1
#define HAVE_LIMITS_H 1
#define HAVE_LOCALE_H 1
#define HAVE_STDARG_H 1
#define HAVE_STDINT_H 1
#define HAVE_STRINGS_H 1
#define HAVE_SYS_TIME_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_UNISTD_H 1

/* GLib */
#define GLIB_BINARY_AGE 0
#define GLIB_CHARSETALIAS_DIR ""
#define GLIB_INTERFACE_AGE 0
#define GLIB_LOCALE_DIR ""
#define GLIB_LOCALSTATEDIR ""
#define GLIB_RUNSTATEDIR ""
#define ALIGNOF_GUINT32 4
#define ALIGNOF_GUINT64 8
#define ALIGNOF_UNSIGNED_LONG 4
#define SIZEOF_CHAR 1
#define SIZEOF_INT 4
#define SIZEOF_LONG 4
#define SIZEOF_LONG_LONG 8
#define SIZEOF_SIZE_T 4
#define SIZEOF_VOID_P 4
#define SIZEOF_WCHAR_T 4
#define HAVE_C99_SNPRINTF 1
#define HAVE_C99_VSNPRINTF 1
#define HAVE_CLOCK_GETTIME 1
#define HAVE_LANGINFO_CODESET 1
#define HAVE_LC_MESSAGES 1
#define HAVE_POLL 1
#define HAVE_POSIX_MEMALIGN 1
#define HAVE_PTHREAD_CONDATTR_SETCLOCK 1
#define HAVE_SIG_ATOMIC_T 1
#define HAVE_STPCPY 1
#define HAVE_STRERROR_R 1
#define HAVE_UNIX98_PRINTF 1
#define HAVE_VASPRINTF 1
#define THREADS_POSIX 1
#define USE_SYSTEM_PRINTF 1
#ifndef __GCC_HAVE_SYNC_COMPARE_AND_SWAP_4
#define __GCC_HAVE_SYNC_COMPARE_AND_SWAP_4 1
#endif

/* GSL */
#define HAVE_IEEE_COMPARISONS 1
#define HAVE_DECL_FINITE 1
#define HAVE_DECL_ISFINITE 1
#define HAVE_DECL_ISINF 1
#define HAVE_DECL_ISNAN 1
#define GSL_COERCE_DBL(x) (x)
#define RETURN_IF_NULL(x) \
  if (!(x))               \
  return
#define DISCARD_POINTER(p) ((void) (p))

/* json-c */
#define HAVE_DECL_INFINITY 1
#define HAVE_DECL_NAN 1
#define HAVE_SNPRINTF 1
#define HAVE_STRCASECMP 1
#define HAVE_STRDUP 1
#define HAVE_STRNCASECMP 1
#define HAVE_STRTOLL 1
#define HAVE_STRTOULL 1
#define HAVE_VSNPRINTF 1
#define SIZEOF_INT64_T 8
#define SIZEOF_SSIZE_T 4
/* Its hash tables want a secret seed only against an attacker who shares the process. */
#define OVERRIDE_GET_RANDOM_SEED return 1
