#include "sim/program/question-plan.h"

#include <glib/gi18n-lib.h>

#include "lang/compiler/pieces.h"

const char *
ups_answer_name (UpsUnit *unit, const UpsNode *node)
{
  return ups_node_need_assignment (
      unit, node, _ ("Write each answer as a variable with its default, as in price = 2."));
}

void
ups_question_plan_free (gpointer data)
{
  UpsQuestionPlan *plan = data;

  g_strfreev (plan->labels);
  g_strfreev (plan->names);
  g_free (plan);
}

GStrv
ups_event_list_answers (const UpsEvent *event)
{
  g_autoptr (UpsUnit) unit = ups_unit_new ("", "");
  g_autoptr (GPtrArray) answers =
      ups_node_take_apart (ups_parse_statements (unit, 0, event->answers));
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < answers->len; i++) {
    const char *name = ups_answer_name (unit, answers->pdata[i]);

    if (name)
      g_strv_builder_add (names, name);
  }
  return g_strv_builder_end (names);
}

gboolean
ups_model_asks (const UpsModel *model)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    if (ups_model_event (model, i)->ask)
      return TRUE;
  return FALSE;
}
