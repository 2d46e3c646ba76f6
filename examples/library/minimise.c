/* A model as the objective function of a GSL minimiser: how fast should a server be, if speed and
 * waiting both cost money? Queueing theory says 3 customers a minute, at a cost of 5.
 *
 *   cc minimise.c -o minimise $(pkg-config --cflags --libs upsilon gsl)
 *   ./minimise service-rate.upsilon.json
 */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_min.h>
#include <stdio.h>
#include <stdlib.h>
#include <upsilon.h>

#define REPLICATIONS 4
#define MOST_ITERATIONS 50
#define TOLERANCE 0.01

static void
give_up (char *error)
{
  (void) fprintf (stderr, "%s\n", error);
  upsilon_free (error);
  exit (EXIT_FAILURE);
}

/* Every call uses the same replications, and so the same random numbers. That makes the cost a
 * smooth function of the rate, which is what the minimiser needs. */
static double
mean_cost (double rate, void *model)
{
  double sum = 0, cost;
  char *error;

  if (upsilon_model_set_number (model, "serviceRate", rate, &error) < 0)
    give_up (error);
  for (unsigned replication = 1; replication <= REPLICATIONS; replication++) {
    UpsilonRun *run = upsilon_run_new (model, NULL, replication, &error);

    if (!run || upsilon_run_finish (run, &error) < 0
        || upsilon_run_read (run, "cost.mean", &cost, &error) < 0)
      give_up (error);
    else
      sum += cost;
    upsilon_run_free (run);
  }
  return sum / REPLICATIONS;
}

int
main (int argc, char **argv)
{
  char *error;
  UpsilonModel *model =
      upsilon_model_load (argc > 1 ? argv[1] : "service-rate.upsilon.json", &error);
  gsl_function objective = { mean_cost, model };
  gsl_min_fminimizer *search;
  int status = GSL_CONTINUE;

  if (!model)
    give_up (error);
  search = gsl_min_fminimizer_alloc (gsl_min_fminimizer_brent);
  gsl_min_fminimizer_set (search, &objective, 2, 1.2, 8);
  for (int i = 0; i < MOST_ITERATIONS && status == GSL_CONTINUE; i++) {
    status = gsl_min_fminimizer_iterate (search);
    if (status == GSL_SUCCESS)
      status = gsl_min_test_interval (gsl_min_fminimizer_x_lower (search),
                                      gsl_min_fminimizer_x_upper (search), TOLERANCE, 0);
  }
  if (status == GSL_SUCCESS)
    printf ("The best rate is %.2f, at a cost of %.2f.\n", gsl_min_fminimizer_x_minimum (search),
            gsl_min_fminimizer_f_minimum (search));
  else
    (void) fprintf (stderr, "The search failed: %s.\n", gsl_strerror (status));
  gsl_min_fminimizer_free (search);
  upsilon_model_free (model);
  return status == GSL_SUCCESS ? EXIT_SUCCESS : EXIT_FAILURE;
}
