/* mm1.upsilon.json written directly in C: the same three events a customer, on a binary heap.
 * The benchmark builds it with -O2. */
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdio.h>

enum { CUSTOMERS = 1000000, LINE_SIZE = 1 << 16 };
typedef enum { ENTER, START, LEAVE } Kind;
typedef struct {
  double time, since;
  long order;
  Kind kind;
} Event;

static Event heap[8];
static int size;
static long scheduled;

static int
before (const Event *a, const Event *b)
{
  return a->time < b->time || (a->time == b->time && a->order < b->order);
}

static void
schedule (Kind kind, double time, double since)
{
  Event event = { time, since, scheduled++, kind };
  int at = size++;
  for (; at > 0 && before (&event, &heap[(at - 1) / 2]); at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = event;
}

static Event
take_next (void)
{
  Event first = heap[0], last = heap[--size];
  int at = 0;
  for (int child = 1; child < size; at = child, child = 2 * at + 1) {
    if (child + 1 < size && before (&heap[child + 1], &heap[child]))
      child++;
    if (!before (&heap[child], &last))
      break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return first;
}

static double
exponential (gsl_rng *rng, double rate)
{
  return -log (gsl_rng_uniform_pos (rng)) / rate;
}

int
main (void)
{
  static double line[LINE_SIZE];
  gsl_rng *rng = gsl_rng_alloc (gsl_rng_mt19937);
  long arrived = 0, started = 0, served = 0;
  double total = 0;
  int busy = 0;

  schedule (ENTER, exponential (rng, 0.9), 0);
  while (size > 0) {
    Event event = take_next ();
    double now = event.time;
    switch (event.kind) {
    case ENTER:
      line[arrived++ % LINE_SIZE] = now;
      if (arrived < CUSTOMERS)
        schedule (ENTER, now + exponential (rng, 0.9), 0);
      if (!busy)
        schedule (START, now, 0);
      break;
    case START:
      busy = 1;
      schedule (LEAVE, now + exponential (rng, 1), line[started++ % LINE_SIZE]);
      break;
    case LEAVE:
      busy = 0;
      served++;
      total += now - event.since;
      if (started < arrived)
        schedule (START, now, 0);
      break;
    }
  }
  printf ("%ld served, mean time in system %.3f\n", served, total / served);
  gsl_rng_free (rng);
  return 0;
}
