/* A stream of random numbers: xoshiro256++ (Blackman and Vigna), as a generator for GSL. */
#pragma once

#include <glib.h>
#include <gsl/gsl_rng.h>

/* It must not move once seeded. */
typedef struct {
  guint64 state[4];
  gsl_rng rng;
} UpsStream;

/* The state is the SHA-256 of the three, so related streams are as unlike as any others.
 * Changing this, or any sampler, changes every published result. */
void ups_stream_seed (UpsStream *stream, double seed, guint replication, const char *name);

static inline guint64
ups_rotate_left (guint64 bits, int count)
{
  return bits << count | bits >> (64 - count);
}

static inline guint64
ups_stream_next (UpsStream *stream)
{
  guint64 *s = stream->state, result = ups_rotate_left (s[0] + s[3], 23) + s[0],
          shifted = s[1] << 17;

  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = ups_rotate_left (s[3], 45);
  return result;
}

/* Never 0 and never 1, so that no logarithm or quantile of it is infinite. */
static inline double
ups_stream_uniform (UpsStream *stream)
{
  return ((double) (gint64) (ups_stream_next (stream) >> 12) + 0.5) * 0x1p-52;
}
