#include "sim/outside/prompt.h"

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
