/* libupsilon: load an event-graph model, set its parameters, run it or step through it, and read
 * its results. The numbers are those of `upsilon-cli run`.
 *
 *   cc program.c $(pkg-config --cflags --libs upsilon)
 *
 * Errors. A function that can fail returns NULL or -1. If its last argument, ERROR, is not NULL, it
 * then stores a message for people there, to be released with upsilon_free(). Success leaves
 * *ERROR alone.
 *
 * Threads. Any threads may use one model at once. A run belongs to one thread at a time, except for
 * upsilon_run_stop(), and needs up to 1 MiB of that thread's stack.
 *
 * Text is UTF-8, and is copied if it is needed after the call. No pointer may be NULL unless its
 * description says so.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef UPSILON_H
#define UPSILON_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct UpsilonModel UpsilonModel;
typedef struct UpsilonRun UpsilonRun;

/* Of the library in use, as in "0.1.0". */
const char *upsilon_version (void);

/* Releases an error message, or NULL. */
void upsilon_free (char *message);

/* ---- Load ---- */

/* Reads and checks a model of Upsilon, Tao or SIGMA. Runs read data files from its folder. */
UpsilonModel *upsilon_model_load (const char *path, char **error);

/* MODEL may be NULL. Its runs stay valid. */
void upsilon_model_free (UpsilonModel *model);

/* The name of a context, counting from 0, or NULL after the last. It lasts as long as the model. */
const char *upsilon_model_context (const UpsilonModel *model, size_t index);

/* ---- Set ----
 * These return 0, and affect only runs that are made later. After a failure nothing has changed. */

/* Gives the global NAME an initial value in every context, as --set does. EXPRESSION is model
 * code: "0.2", "'fifo'", "[1, 2]". */
int upsilon_model_set (UpsilonModel *model, const char *name, const char *expression, char **error);

/* The same with exactly this number. */
int upsilon_model_set_number (UpsilonModel *model, const char *name, double value, char **error);

/* Changes a run setting. KEY is as in the file's "run" object, such as "until", "seed", "warmup" or
 * "stopWhen"; or "memoryLimit", in MiB. Numbers have a decimal point. "" is the default. */
int upsilon_model_configure (UpsilonModel *model, const char *key, const char *value, char **error);

/* ---- Run and step ---- */

/* A run that has not begun. CONTEXT is a name, or NULL for the first. REPLICATION counts from 1,
 * and chooses the random numbers together with the seed. */
UpsilonRun *upsilon_run_new (UpsilonModel *model, const char *context, unsigned replication,
                             char **error);

/* RUN may be NULL. */
void upsilon_run_free (UpsilonRun *run);

/* Runs to the end. Returns 0. */
int upsilon_run_finish (UpsilonRun *run, char **error);

/* Runs EVENTS more events, or as many as are left. Returns 0 if the run has ended, or else 1. A run
 * that has failed gives the same error at every later call. */
int upsilon_run_step (UpsilonRun *run, unsigned long long events, char **error);

/* Makes the run end soon, as "interrupted". Any thread or signal handler may call it. */
void upsilon_run_stop (UpsilonRun *run);

/* PRINT gets each line of console.log(), on the thread that is running, and must not use the run
 * except to stop it. Without one, or with NULL, the lines are dropped. */
void upsilon_run_on_print (UpsilonRun *run, void (*print) (const char *line, void *data),
                           void *data);

/* ---- Read ----
 * Text that these return lasts as long as the run. */

/* Stores a number in *VALUE and returns 0. NAME is either
 *   - an output or a global that is not constant, as in "queue": its value after the last event; or
 *   - once the run has ended, a statistic, as in "queue.mean" or "wait.max".
 * The number is NaN where there are no data, or the variable holds no number. */
int upsilon_run_read (const UpsilonRun *run, const char *name, double *value, char **error);

/* The name of a statistic, counting from 0. NULL after the last, and until the run has ended. */
const char *upsilon_run_statistic (const UpsilonRun *run, size_t index);

double upsilon_run_clock (const UpsilonRun *run);
unsigned long long upsilon_run_events (const UpsilonRun *run);

/* Why the run has ended: "time", "events", "condition", "terminated", "idle", "interrupted" or
 * "failed". NULL until then. */
const char *upsilon_run_stopped (const UpsilonRun *run);

/* A warning, counting from 0, or NULL after the last. Those of the model's import and compiling
 * come first; the run's own follow once it has ended. */
const char *upsilon_run_warning (const UpsilonRun *run, size_t index);

#ifdef __cplusplus
}
#endif

#endif
