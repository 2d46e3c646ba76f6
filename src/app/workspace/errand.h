/* One piece of work that the window must not wait for, such as reading the store or compiling. It
 * gets a thread of its own, with room for model code. */
#pragma once

#include <glib.h>

typedef void (*UpsErrandFunc) (gpointer errand);

/* The first member of a struct that also holds what the work needs and what it gives. Each of the
 * three functions is called with that struct. */
typedef struct {
  gpointer owner;      /* for `done`; not referenced */
  UpsErrandFunc work;  /* on the errand's thread */
  UpsErrandFunc done;  /* then on the window's, unless the errand has been dropped */
  UpsErrandFunc clear; /* last, on the window's thread; may be NULL */
  gint dropped;        /* the work may use it as its flag to stop */
  GError *error;       /* for the work to set */
  GThread *thread;
} UpsErrand;

/* Starts a copy of the struct, and gives that. It is freed just after `done` would be called. */
#define UPS_START_ERRAND(Type, ...) \
  ups_errand_start (g_memdup2 (&(Type){ __VA_ARGS__ }, sizeof (Type)))
UpsErrand *ups_errand_start (UpsErrand *errand);
/* Does not wait for it. */
void ups_errand_drop (UpsErrand *errand);
