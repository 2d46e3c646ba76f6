/* A page that is opened from a file cannot share memory, so its jobs are all sliced. */
#include "system/thread.h"

GThread *
ups_thread_new (G_GNUC_UNUSED GThreadFunc function, G_GNUC_UNUSED gpointer data)
{
  g_error ("a web page has no threads");
}
