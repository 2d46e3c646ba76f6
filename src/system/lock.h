/* A lock that ends with its block. */
#pragma once

#include <glib.h>

/* Holds the member `mutex` of OWNER until the end of the block. */
#define UPS_LOCK(owner) \
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&(owner)->mutex)
