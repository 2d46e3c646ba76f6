#include "sim/outside/prompt.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "io/csv.h"
#include "lang/number.h"
#include "system/error.h"

UpsPrompt *
ups_prompt_new (void)
{
  UpsPrompt *prompt = g_atomic_rc_box_new0 (UpsPrompt);

  prompt->shown = ups_bindings_new ();
  prompt->answers = ups_bindings_new ();
  return prompt;
}

static void
prompt_clear (gpointer data)
{
  UpsPrompt *prompt = data;

  g_free (prompt->event);
  g_free (prompt->context);
  g_clear_pointer (&prompt->address, g_uri_unref);
  g_free (prompt->text);
  g_ptr_array_unref (prompt->shown);
  g_ptr_array_unref (prompt->answers);
  g_strfreev (prompt->choices);
  g_free (prompt->key);
}

UPS_DEFINE_COUNTED (UpsPrompt, ups_prompt, prompt_clear)

GPtrArray *
ups_prompts_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ups_prompt_unref);
}

/* With either decimal mark. 1,234 could be read two ways, so it is refused. */
static double
read_number (const char *typed)
{
  g_autofree char *text = g_strstrip (g_strdup (typed));

  if (!strchr (text, ','))
    return *text ? ups_number_parse (text) : NAN;
  return ups_cell_decimal_marks (text) == UPS_READS_WITH_COMMA ? ups_cell_to_number (text, ',')
                                                               : NAN;
}

gboolean
ups_prompt_fill_in (UpsPrompt *prompt, const char *const *typed, guint *refused, GError **error)
{
  guint numbers = ups_prompt_count_numbers (prompt);
  char text[UPS_NUMBER_SIZE];

  for (*refused = 0; *refused < numbers; ++*refused)
    if (!isfinite (read_number (typed[*refused])))
      return ups_failure (error, _ ("“%s” must be a number such as 1200 or 2.5."),
                          ups_prompt_answer (prompt, *refused)->name);
  for (guint i = 0; i < prompt->answers->len; i++)
    ups_take_text (
        &ups_prompt_answer (prompt, i)->expression,
        g_strdup (i < numbers ? ups_number_format (read_number (typed[i]), text) : typed[i]));
  return TRUE;
}
