/* Tells ThreadSanitizer how GLib orders threads. GLib's locks are futexes and its counts are
 * atomic, but it is not compiled for the sanitizer, which would take everything they guard for a
 * race. */
#define _GNU_SOURCE /* NOLINT: for RTLD_NEXT */
#include <dlfcn.h>
#include <glib.h>

#define REAL(name) ((__typeof__ (name) *) dlsym (RTLD_NEXT, #name))

/* It is preloaded into the tests' other programs too, which have no sanitizer. */
static void
tell (const char *function, gconstpointer token)
{
  void (*note) (gconstpointer) = (void (*) (gconstpointer)) dlsym (RTLD_DEFAULT, function);

  if (note)
    note (token);
}

static void
acquire (gconstpointer token)
{
  tell ("__tsan_acquire", token);
}

static void
release (gconstpointer token)
{
  tell ("__tsan_release", token);
}

void
g_mutex_lock (GMutex *mutex)
{
  REAL (g_mutex_lock) (mutex);
  acquire (mutex);
}

void
g_mutex_unlock (GMutex *mutex)
{
  release (mutex);
  REAL (g_mutex_unlock) (mutex);
}

void
g_cond_wait (GCond *cond, GMutex *mutex)
{
  release (mutex);
  REAL (g_cond_wait) (cond, mutex);
  acquire (mutex);
}

gboolean
g_cond_wait_until (GCond *cond, GMutex *mutex, gint64 end_time)
{
  gboolean signalled;

  release (mutex);
  signalled = REAL (g_cond_wait_until) (cond, mutex, end_time);
  acquire (mutex);
  return signalled;
}

static _Thread_local GDestroyNotify clear_box;

static void
clear_after_others (gpointer box)
{
  acquire (box);
  clear_box (box);
}

void
g_atomic_rc_box_release_full (gpointer mem_block, GDestroyNotify clear_func)
{
  release (mem_block);
  clear_box = clear_func;
  REAL (g_atomic_rc_box_release_full) (mem_block, clear_after_others);
}

void
g_ptr_array_unref (GPtrArray *array)
{
  release (array);
  acquire (array);
  REAL (g_ptr_array_unref) (array);
}
