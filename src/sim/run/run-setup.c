/* What a run does before its start event. */
#include "io/import/import.h"
#include "lang/array.h"
#include "lang/storage.h"
#include "sim/run/run-private.h"

static UpsValue
run_field (UpsRun *run, const UpsItem *item, const UpsCode *code)
{
  run->report.doing = item->id;
  ups_reset_work (run->vm);
  return ups_call_code (run->vm, code, NULL, 0);
}

/* VALUE is a global's own: a number, or an array of them. */
static UpsValue
cut_as_sigma (UpsValue value)
{
  if (ups_is_number (value))
    return ups_number (ups_sigma_cut (ups_as_number (value)));
  for (guint32 i = 0; i < ups_as_array (value)->length; i++)
    ups_as_array (value)->items[i] = cut_as_sigma (ups_as_array (value)->items[i]);
  return value;
}

static const UpsCode *
initial_code (const UpsRun *run, guint position)
{
  const UpsProgram *program = run->program;
  const UpsGlobal *global = ups_model_global (program->model, position);
  const UpsCode *own =
      g_hash_table_lookup (program->contexts[run->options.context].values, global->name);

  for (guint i = 0; i < program->design->factors->len; i++)
    if (ups_design_factor (program->design, i)->global == global)
      return program->varied[i][ups_factor_level (ups_design_factor (program->design, i),
                                                  run->options.combination)];
  return own ? own : program->initial_values[position];
}

void
ups_run_set_up (UpsRun *run)
{
  const UpsProgram *program = run->program;
  const UpsContextPlan *context = &program->contexts[run->options.context];

  run_field (run, &ups_model_header (program->model)->item, program->definitions);
  for (guint i = 0; i < ups_model_count (program->model, UPS_ITEM_GLOBAL); i++) {
    const UpsGlobal *global = ups_model_global (program->model, i);

    UpsValue value =
        ups_storage_convert (run->vm, i, run_field (run, &global->item, initial_code (run, i)));

    *ups_slot (run->vm, i) =
        ups_run_is_sigma (run) && global->storage != UPS_HOLDS_ANY ? cut_as_sigma (value) : value;
  }
  run_field (run, ups_model_nth (program->model, UPS_ITEM_CONTEXT, run->options.context),
             context->setup);
  ups_release (run->vm, 0);
}

static void
only_set_up (UpsVm *vm, G_GNUC_UNUSED gpointer data)
{
  ups_run_set_up (ups_run_of (vm));
}

gboolean
ups_run_only_set_up (UpsRun *run)
{
  if (!ups_protect (run->vm, only_set_up, NULL))
    ups_run_report_fault (run);
  return !run->stopped;
}
