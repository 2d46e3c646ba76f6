/* An event's question, as it is compiled:
 *
 *   if (askWhen) { ask(shown…, defaults…, choices); first = answer(0); second = answer(1); }
 *
 * So its expressions are evaluated alike whoever answers, and are code like any other to the check
 * and to renaming. */
#include "lang/compiler/pieces.h"
#include "sim/compile/compile-private.h"
#include "sim/run/run-inputs.h"

static guint
add_source (UpsProgram *program, const UpsEvent *item, const char *key)
{
  g_array_append_vals (program->places, &(UpsPlace){ item->item.id, key }, 1);
  return program->places->len - 1;
}

static GStrv
list_labels (const char *show, guint count)
{
  g_autofree char *bare = g_strchomp (g_strdup (show)),
                  *list = g_strdup_printf (
                      "[%.*s\n]", (int) strlen (bare) - g_str_has_suffix (bare, ";"), bare);
  g_auto (GStrv) sources = ups_split_array_literal (list);
  gboolean fits = sources && g_strv_length (sources) == count;
  GStrv labels = g_new0 (char *, count + 1);

  for (guint i = 0; i < count; i++)
    labels[i] = g_strdup (fits ? sources[i] : "");
  return labels;
}

static void
add_answers (UpsProgram *program, UpsQuestionPlan *plan, UpsNode *call, UpsNode *block)
{
  g_autoptr (GPtrArray) answers = ups_node_take_apart (ups_parse_statements (
      program->unit, add_source (program, plan->item, "answers"), plan->item->answers));

  plan->names = g_new0 (char *, answers->len + 1);
  for (guint i = 0; i < answers->len; i++) {
    const char *name = ups_answer_name (program->unit, answers->pdata[i]);

    if (name) {
      ups_build_append (call,
                        ups_node_swap_value (
                            answers->pdata[i],
                            ups_build_native (program->unit, &ups_question_answer, plan->answers)));
      plan->names[plan->answers++] = g_strdup (name);
    }
    ups_build_append (block, answers->pdata[i]);
  }
}

static void
add_shown (UpsProgram *program, UpsQuestionPlan *plan, UpsNode *call)
{
  g_autoptr (GPtrArray) shown = ups_node_take_apart (ups_parse_expression (
      program->unit, add_source (program, plan->item, "show"), plan->item->show));

  plan->shown = shown->len;
  plan->labels = list_labels (plan->item->show, shown->len);
  for (guint i = 0; i < shown->len; i++)
    ups_build_append (call, shown->pdata[i]);
}

void
ups_question_compile (UpsProgram *program, const UpsEvent *item, guint position, UpsNode *body)
{
  UpsUnit *unit = program->unit;
  UpsQuestionPlan *plan = g_new (UpsQuestionPlan, 1);
  UpsNode *block = ups_build_block (unit), *call, *condition, *choices;

  *plan = (UpsQuestionPlan){ { ups_question_ask }, item, position };
  g_ptr_array_add (program->questions, plan);
  condition = ups_parse_condition (unit, add_source (program, item, "askWhen"), item->ask_when);
  call = ups_build_action (unit, &plan->action,
                           (UpsPosition){ add_source (program, item, "answers"), 1, 1 });
  ups_build_append (block, call);
  add_shown (program, plan, call);
  add_answers (program, plan, call, block);
  choices = ups_parse_expression (unit, add_source (program, item, "choices"), item->choices);
  plan->has_choices = choices != NULL;
  if (choices)
    ups_build_append (call, choices);
  ups_build_prepend (body, condition ? ups_build_if (unit, condition, block) : block);
}
