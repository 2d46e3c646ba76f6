#include <math.h>

#include "io/csv-write.h"
#include "lang/number.h"
#include "study/batch/formats.h"

/* Of UpsGlobal: those that some scenario gives a value of its own. */
static GPtrArray *
list_replaced (const UpsDesign *design)
{
  GPtrArray *globals = g_ptr_array_new ();

  for (guint i = 0; i < ups_model_count (design->model, UPS_ITEM_GLOBAL); i++) {
    const UpsGlobal *global = ups_model_global (design->model, i);
    gboolean replaced =
        design->experiment && ups_bindings_get (design->experiment->vary, global->name);

    for (guint j = 0; j < design->contexts->len; j++)
      replaced |=
          ups_bindings_get (
              ups_model_context (design->model, g_array_index (design->contexts, guint, j))->values,
              global->name)
          != NULL;
    if (replaced)
      g_ptr_array_add (globals, (gpointer) global);
  }
  return globals;
}

static void
add_values (GString *cells, const UpsDesign *design, guint scenario, const GPtrArray *globals)
{
  g_autoptr (GPtrArray) values = ups_design_list_values (design, scenario);

  for (guint i = 0; i < globals->len; i++) {
    const UpsGlobal *global = globals->pdata[i];
    const char *own = ups_bindings_get (values, global->name), *value = own ? own : global->value;
    g_autofree char *text = ups_value_for_people (value);

    if (isfinite (ups_number_parse (value)))
      ups_csv_add_number (cells, ups_number_parse (value));
    else
      ups_csv_add_text (cells, text);
  }
}

static void
add_run (GString *text, const UpsOutcomes *outcomes, const UpsOutcome *run, const GString *values)
{
  ups_csv_add_text (text, ups_design_context_name (outcomes->design, run->scenario));
  ups_csv_add_number (text, run->replication);
  ups_csv_add_number (text, ups_design_seed (outcomes->design, run->replication));
  ups_csv_add_text (text, ups_stop_name (run->stopped));
  ups_csv_add_number (text, run->clock);
  ups_csv_add_number (text, (double) run->events);
  g_string_append (text, values->str);
  for (guint i = 0; i < outcomes->columns->len; i++)
    ups_csv_add_number (text,
                        ups_outcome_get (run, ups_outcomes_column (outcomes, i)->measure->name,
                                         ups_outcomes_column (outcomes, i)->figure));
  ups_csv_end_row (text);
}

char *
ups_outcomes_to_csv (const UpsOutcomes *outcomes)
{
  g_autoptr (GPtrArray) globals = list_replaced (outcomes->design);
  GString *text = g_string_new ("context,replication,seed,stopped,clock,events,");

  for (guint i = 0; i < globals->len; i++)
    ups_csv_add_text (text, ((UpsGlobal *) globals->pdata[i])->name);
  for (guint i = 0; i < outcomes->columns->len; i++)
    ups_csv_add_text (text, ups_outcomes_column (outcomes, i)->key);
  ups_csv_end_row (text);
  for (guint scenario = 0; scenario < outcomes->design->scenarios; scenario++) {
    g_autoptr (GString) values = g_string_new (NULL);

    add_values (values, outcomes->design, scenario, globals);
    for (guint i = outcomes->starts[scenario]; i < outcomes->starts[scenario + 1]; i++)
      add_run (text, outcomes, ups_outcomes_run (outcomes, i), values);
  }
  return g_string_free (text, FALSE);
}
