#include "app/workspace/errand.h"

#include "system/thread.h"

static gboolean
come_back (gpointer data)
{
  UpsErrand *errand = data;

  g_thread_join (errand->thread);
  if (!errand->dropped)
    errand->done (errand);
  if (errand->clear)
    errand->clear (errand);
  g_clear_error (&errand->error);
  g_free (errand);
  return G_SOURCE_REMOVE;
}

static gpointer
go (gpointer errand)
{
  ((UpsErrand *) errand)->work (errand);
  /* Below redrawing and input, so that the window stays alive while the debugger plays. */
  g_idle_add (come_back, errand);
  return NULL;
}

UpsErrand *
ups_errand_start (UpsErrand *errand)
{
  errand->thread = ups_thread_new (go, errand);
  return errand;
}

void
ups_errand_drop (UpsErrand *errand)
{
  g_atomic_int_set (&errand->dropped, TRUE);
}
