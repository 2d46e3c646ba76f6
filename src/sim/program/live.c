#include "sim/program/live.h"

#include "sim/program/plan.h"

static gboolean
is_fixed (const UpsItem *item, const UpsField *field)
{
  static const char *const loose[] = { "code", "ask",     "askWhen", "question",
                                       "show", "answers", "choices", NULL };

  return !field->cosmetic && !(item->kind == UPS_ITEM_EVENT && g_strv_contains (loose, field->key));
}

gboolean
ups_model_can_follow (const UpsModel *before, const UpsModel *after)
{
  static const UpsItemKind kinds[] = { UPS_ITEM_HEADER, UPS_ITEM_GLOBAL,  UPS_ITEM_EVENT,
                                       UPS_ITEM_OUTPUT, UPS_ITEM_CONTEXT, UPS_ITEM_RUN };

  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++) {
    if (ups_model_count (before, kinds[kind]) != ups_model_count (after, kinds[kind]))
      return FALSE;
    for (guint i = 0; i < ups_model_count (before, kinds[kind]); i++) {
      const UpsItem *old = ups_model_nth (before, kinds[kind], i),
                    *new = ups_model_nth (after, kinds[kind], i);

      for (const UpsField *field = ups_fields (old->kind); field->key; field++)
        if (old->id != new->id || (is_fixed (old, field) && !ups_field_equal (field, old, new)))
          return FALSE;
    }
  }
  return TRUE;
}

void
ups_program_use_revision (UpsProgram *program, guint revision)
{
  const UpsRevision *chosen = &g_array_index (program->revisions, UpsRevision, revision);

  for (guint i = 0; i < program->event_count; i++) {
    program->events[i].code = chosen->code[i];
    program->events[i].relatives = chosen->relatives[i];
  }
}

const UpsModel *
ups_program_model_with (const UpsProgram *program, UpsId item)
{
  for (guint i = program->revisions->len; i-- > 1;)
    if (ups_model_lookup (g_array_index (program->revisions, UpsRevision, i).model, item))
      return g_array_index (program->revisions, UpsRevision, i).model;
  return program->model;
}
