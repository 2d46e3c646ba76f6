/* Threads with room for model code. The stack that a system gives by default may be too small. */
#pragma once

#include <glib.h>

/* End it with g_thread_join(). */
GThread *ups_thread_new (GThreadFunc function, gpointer data);
/* Calls FUNCTION on such a thread, and waits for its result. It is for the threads of GLib's pool.
 */
gpointer ups_thread_call (GThreadFunc function, gpointer data);
