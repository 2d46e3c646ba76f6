/* Work that runs a model many times or for long: a batch, a race or the study of one long run.
 * Each has its own function to start it, and these for the rest of its life. Call them from one
 * thread. */
#pragma once

#include "sim/program/program.h"

/* How much that console.log() has written may lie unread. */
#define UPS_CONSOLE_BACKLOG (1 << 20)

typedef struct {
  const char *folder;      /* where model code may read data files; NULL for nowhere */
  gsize memory_limit;      /* bytes for each run; 0 for UPS_DEFAULT_MEMORY_LIMIT */
  guint threads;           /* at most; 0 for one a core */
  gboolean record_console; /* for ups_job_take_console() */
  /* It has no threads, and advances only within ups_job_wait(). The results are the same. */
  gboolean sliced;
} UpsJobOptions;

typedef struct {
  double fraction;     /* from 0 to 1; negative if there is no telling */
  double clock;        /* of the run that is furthest behind; only a batch tells these four */
  guint64 events;      /* of all runs */
  guint done, planned; /* runs; with a width to reach, the second is a guess */
  double seconds_left; /* NAN if there is no telling */
} UpsProgress;

typedef struct UpsJob UpsJob;
typedef struct UpsBatch UpsBatch;
typedef struct UpsRace UpsRace;
typedef struct UpsSteady UpsSteady;

/* Any of the three as a job. A pointer of another type does not compile. */
#define UPS_JOB(study) \
  ((UpsJob *) _Generic((study), UpsBatch * : (study), UpsRace * : (study), UpsSteady * : (study)))

/* Asks it to end. It does so within moments, with what it has. */
void ups_job_stop (UpsJob *job);
/* Waits about so many MICROSECONDS at most, and tells whether it is done. A sliced job works
 * meanwhile, and returns between two events. */
gboolean ups_job_wait (UpsJob *job, gint64 microseconds);
/* Stops it, and waits for its threads. JOB may be NULL. */
void ups_job_free (UpsJob *job);

UpsProgress ups_job_get_progress (UpsJob *job);
/* The same in one line. */
char *ups_job_describe_progress (UpsJob *job);
/* What console.log() has written since the last call, or NULL. A thread waits while a megabyte lies
 * unread, so call this regularly. */
char *ups_job_take_console (UpsJob *job);

#define UPS_DEFINE_JOB_CLEANUP(Type)                  \
  static inline void free_##Type (struct Type *study) \
  {                                                   \
    ups_job_free (UPS_JOB (study));                   \
  }                                                   \
  G_DEFINE_AUTOPTR_CLEANUP_FUNC (Type, free_##Type)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsJob, ups_job_free)
UPS_DEFINE_JOB_CLEANUP (UpsBatch)
UPS_DEFINE_JOB_CLEANUP (UpsRace)
UPS_DEFINE_JOB_CLEANUP (UpsSteady)
