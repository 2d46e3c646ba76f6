/* What the parts that hand work between threads share. */
#pragma once

#include <glib.h>

/* Holds the member `mutex` of OWNER until the end of the block. */
#define UPS_LOCK(owner) \
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&(owner)->mutex)

/* How much that console.log() has written may lie unread. */
#define UPS_CONSOLE_BACKLOG (1 << 20)
