/* Batch means of runs of different lengths, which can still be compared batch by batch.
 *
 * Every run is read at the same marks: 10, 11 … 19, 20, 22 … 38, 40, 44 … times a tiny power of
 * two after the warm-up. The time up to any mark divides into 10 to 19 equal batches that all end
 * on marks. So batches grow with the run, in any unit of time, and the readings stay few. */
#pragma once

#include "sim/run/meter.h"

/* What the batches cannot give is NAN. */
typedef struct {
  double mean, error; /* the standard error */
  guint batches;
  gboolean correlated; /* neighbouring batches are alike, so the error is too small */
  double skewness;     /* of the batches */
} UpsBatchMean;

#define UPS_NO_BATCH_MEAN ((UpsBatchMean){ NAN, NAN })

/* Since the warm-up. */
double ups_mark_time (guint mark);

/* READINGS are of UpsReading, one for each mark that a run has passed. */
UpsBatchMean ups_batch_mean (const GArray *readings);
/* The mean of A less that of B, over the time that both have covered. */
UpsBatchMean ups_batch_mean_difference (const GArray *a, const GArray *b);

/* The ends of its 95% interval, which reaches further on the side to which the batches lean. */
double ups_batch_mean_low (UpsBatchMean mean);
double ups_batch_mean_high (UpsBatchMean mean);
/* The chance that the true mean is below 0; a half if nothing is known. */
double ups_batch_mean_chance_negative (UpsBatchMean mean);
