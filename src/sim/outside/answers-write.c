#include <math.h>

#include "io/csv-write.h"
#include "lang/number.h"
#include "sim/outside/answers.h"

static void
add_answer (GString *text, const char *answer)
{
  double number = answer ? ups_number_parse (answer) : NAN;
  char same[UPS_NUMBER_SIZE];

  /* As text, a negative number would be guarded like a formula. */
  if (!answer || (isfinite (number) && g_str_equal (ups_number_format (number, same), answer)))
    ups_csv_add_number (text, number);
  else
    ups_csv_add_text (text, answer);
}

static GPtrArray *
list_names (const GPtrArray *prompts)
{
  GPtrArray *names = g_ptr_array_new ();

  for (guint i = 0; i < prompts->len; i++)
    for (guint j = 0; j < ((UpsPrompt *) prompts->pdata[i])->answers->len; j++) {
      char *name = ups_prompt_answer (prompts->pdata[i], j)->name;

      if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
        g_ptr_array_add (names, name);
    }
  return names;
}

char *
ups_answers_format (const GPtrArray *prompts, gboolean with_contexts)
{
  g_autoptr (GPtrArray) names = list_names (prompts);
  GString *text = g_string_new (with_contexts ? "context,event," : "event,");

  for (guint i = 0; i < names->len; i++)
    ups_csv_add_text (text, names->pdata[i]);
  ups_csv_end_row (text);
  for (guint i = 0; i < prompts->len; i++) {
    const UpsPrompt *prompt = prompts->pdata[i];

    if (prompt->answers->len == 0)
      continue;
    if (with_contexts)
      ups_csv_add_text (text, prompt->context);
    ups_csv_add_text (text, prompt->event);
    for (guint j = 0; j < names->len; j++)
      add_answer (text, ups_bindings_get (prompt->answers, names->pdata[j]));
    ups_csv_end_row (text);
  }
  return g_string_free (text, FALSE);
}
