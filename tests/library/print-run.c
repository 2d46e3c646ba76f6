/* print-run MODEL REPLICATION [GLOBAL EXPRESSION]: every figure of every context, a line each. */
#include <stdio.h>
#include <stdlib.h>
#include <upsilon.h>

static char *error;

static void
check (int succeeded)
{
  if (succeeded)
    return;
  (void) fprintf (stderr, "%s\n", error);
  exit (EXIT_FAILURE);
}

int
main (int argc, char **argv)
{
  UpsilonModel *model = upsilon_model_load (argv[1], &error);
  const char *context, *name;
  double value;

  check (model && (argc < 5 || upsilon_model_set (model, argv[3], argv[4], &error) == 0));
  for (size_t i = 0; (context = upsilon_model_context (model, i)); i++) {
    UpsilonRun *run = upsilon_run_new (model, context, strtoul (argv[2], NULL, 10), &error);

    check (run && upsilon_run_finish (run, &error) == 0);
    printf ("%s\tclock\t%a\n%s\tevents\t%a\n", context, upsilon_run_clock (run), context,
            (double) upsilon_run_events (run));
    for (size_t j = 0; (name = upsilon_run_statistic (run, j)); j++) {
      check (upsilon_run_read (run, name, &value, &error) == 0);
      printf ("%s\t%s\t%a\n", context, name, value);
    }
    upsilon_run_free (run);
  }
  upsilon_model_free (model);
  return EXIT_SUCCESS;
}
