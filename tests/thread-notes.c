/* Tells ThreadSanitizer how GLib orders threads. GLib's locks are futexes and its counts are
 * atomic, but it is not compiled for the sanitizer, which would take everything they guard for a
 * race. */
#define _GNU_SOURCE /* NOLINT: for RTLD_NEXT */
#include <dlfcn.h>
#include <gio/gio.h>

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

typedef struct {
  GFunc work;
  gpointer data;
} Pool;

static void
work_in_pool (gpointer job, gpointer data)
{
  const Pool *pool;

  acquire (data);
  pool = data;
  pool->work (job, pool->data);
  release (&pool->data);
}

GThreadPool *
g_thread_pool_new (GFunc func, gpointer user_data, gint max_threads, gboolean exclusive,
                   GError **error)
{
  return REAL (g_thread_pool_new) (work_in_pool,
                                   g_memdup2 (&(Pool){ func, user_data }, sizeof (Pool)),
                                   max_threads, exclusive, error);
}

gboolean
g_thread_pool_push (GThreadPool *pool, gpointer data, GError **error)
{
  release (pool->user_data);
  return REAL (g_thread_pool_push) (pool, data, error);
}

void
g_thread_pool_free (GThreadPool *pool, gboolean immediate, gboolean wait_)
{
  const Pool *own = pool->user_data;

  REAL (g_thread_pool_free) (pool, immediate, wait_);
  acquire (&own->data);
}
