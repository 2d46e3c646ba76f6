/* Threads with room for model code. The stack that a system gives by default may be too small. */
#pragma once

#include <glib.h>

/* End it with g_thread_join(). */
GThread *ups_thread_new (GThreadFunc function, gpointer data);
