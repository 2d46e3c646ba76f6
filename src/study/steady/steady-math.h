/* The arithmetic of a long run: where its start-up ends, and how sure its mean is. */
#pragma once

#include "sim/run/meter.h"

/* MSER-5 averages so many values at a time, and judges no series with fewer of those groups. */
#define UPS_MSER_GROUP 5
#define UPS_MSER_FEWEST_GROUPS 10

typedef enum {
  UPS_MSER_TOO_FEW,
  UPS_MSER_SETTLED,
  UPS_MSER_UNSETTLED, /* the minimum lies in the second half */
} UpsMserVerdict;

typedef struct {
  UpsMserVerdict verdict;
  guint cut;    /* how many values to drop from the start, gaps included */
  double score; /* the minimum */
} UpsMser;

/* What the batches cannot give is NAN. */
typedef struct {
  guint n; /* those with data */
  double mean, half_width, lag1;
  gboolean correlated; /* more than chance explains, so the batches are too short */
} UpsBatchEstimate;

/* NAN for a part with no data, or with an infinite value. */
double ups_reading_mean (UpsReading part);

/* In these two, a value that is not finite is a gap. */
UpsMser ups_mser5 (const double *values, guint count);
/* Welch's: the mean of REACH values to either side of POSITION, or of as many as lie before it. NAN
 * for the last REACH positions. */
double ups_moving_average (const double *values, guint count, guint position, guint reach);

UpsBatchEstimate ups_estimate_from_batches (const UpsReading *batches, guint count,
                                            double confidence);
