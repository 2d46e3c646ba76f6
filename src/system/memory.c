#include "system/memory.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>
#endif

/* For messages and results, and for what other threads take before they next ask. */
#define LEFT_OVER ((gsize) 32 << 20)
#define NO_CAP G_MAXUINT64
#define TIGHT_CAP ((guint64) 4 << 30)

static guint64
address_cap (void)
{
#ifdef __GLIBC__
  struct rlimit all, data;

  if (getrlimit (RLIMIT_AS, &all) == 0 && getrlimit (RLIMIT_DATA, &data) == 0
      && MIN (all.rlim_cur, data.rlim_cur) != RLIM_INFINITY)
    return MIN (all.rlim_cur, data.rlim_cur);
#endif
  return NO_CAP;
}

gboolean
ups_memory_has_room (gsize size)
{
  /* Two trials at once would each take the other's room. */
  static GMutex mutex;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  g_autofree char *trial = size < G_MAXSIZE - LEFT_OVER ? g_try_malloc (size + LEFT_OVER) : NULL;

  return trial != NULL;
}

gboolean
ups_memory_has_addresses (gsize size)
{
  return address_cap () == NO_CAP || ups_memory_has_room (size);
}

void
ups_memory_prepare_for_threads (void)
{
#ifdef __GLIBC__
  /* Otherwise malloc() sets 64 MiB aside for each thread, and when it cannot, takes a whole page
   * for each small block. */
  if (address_cap () < TIGHT_CAP)
    mallopt (M_ARENA_MAX, 1);
#endif
}
