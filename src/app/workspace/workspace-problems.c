/* The problems of a workspace's model, and the check that follows each edit. */
#include "app/workspace/workspace-private.h"
#include "model/view.h"
#include "sim/compile/compile.h"
#include "sim/compile/uses.h"

/* Long enough that half-typed code is not complained of. */
#define CHECK_DELAY_MS 600

void
ups_workspace_cancel_check (UpsWorkspace *self)
{
  g_clear_handle_id (&self->check_source, g_source_remove);
  g_cancellable_cancel (self->checking);
  g_clear_object (&self->checking);
}

static int
compare_severities (gconstpointer a, gconstpointer b)
{
  return (int) (*(UpsProblem *const *) b)->severity - (int) (*(UpsProblem *const *) a)->severity;
}

/* Errors come first. The sort is stable. */
static void
announce_problems (UpsWorkspace *self)
{
  g_ptr_array_sort (self->problems, compare_severities);
  g_signal_emit_by_name (self, "problems-changed");
}

/* Takes PROBLEMS as those of the check, in place of all others. */
static void
set_problems (UpsWorkspace *self, GPtrArray *problems)
{
  g_autoptr (GPtrArray) before = self->problems;

  ups_workspace_cancel_check (self);
  ups_model_free (self->checked);
  self->checked = ups_model_copy (ups_workspace_get_model (self));
  self->problems = problems;
  for (guint i = 0; i < self->remarks->len; i++) {
    const UpsProblem *remark = self->remarks->pdata[i];
    const UpsItem *item = ups_model_lookup (self->checked, remark->item);

    if (item && ups_item_runs_like (item, ups_model_lookup (self->imported, item->id)))
      g_ptr_array_add (problems, ups_problem_copy (remark));
  }
  if (before->len > 0 || problems->len > 0)
    announce_problems (self);
}

static UpsProgram *
compile (const UpsModel *model, UpsId experiment, GPtrArray *problems)
{
  UpsProgram *program = ups_program_compile_experiment (model, experiment, problems);

  if (program)
    ups_model_review (model, problems);
  return program;
}

static void
check_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer model,
                 G_GNUC_UNUSED GCancellable *cancellable)
{
  GPtrArray *problems = ups_problems_new ();
  /* An empty sheet is not yet a mistake. */
  UpsProgram *program =
      ups_model_count (model, UPS_ITEM_EVENT) > 0 ? compile (model, UPS_NO_ID, problems) : NULL;

  g_clear_pointer (&program, ups_program_unref);
  g_task_return_pointer (task, problems, (GDestroyNotify) g_ptr_array_unref);
}

static void
on_checked (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer self)
{
  /* NULL if cancelled, in which case SELF may be gone. */
  GPtrArray *problems = g_task_propagate_pointer (G_TASK (result), NULL);

  if (problems)
    set_problems (self, problems);
}

static gboolean
start_check (gpointer data)
{
  UpsWorkspace *self = data;
  g_autoptr (GTask) task = NULL;

  self->check_source = 0;
  self->checking = g_cancellable_new ();
  task = g_task_new (NULL, self->checking, on_checked, self);
  g_task_set_task_data (task, ups_model_copy (ups_workspace_get_model (self)),
                        (GDestroyNotify) ups_model_free);
  g_task_run_in_thread (task, check_in_thread);
  return G_SOURCE_REMOVE;
}

void
ups_workspace_check_again (UpsWorkspace *self)
{
  ups_workspace_cancel_check (self);
  /* A new description or saving leaves the last run's error standing. */
  if (!self->checked || !ups_model_runs_like (self->checked, ups_workspace_get_model (self))
      || !ups_model_views_alike (self->checked, ups_workspace_get_model (self)))
    self->check_source = g_timeout_add (self->checked ? CHECK_DELAY_MS : 0, start_check, self);
}

void
ups_workspace_forget_problems (UpsWorkspace *self)
{
  g_ptr_array_set_size (self->remarks, 0);
  set_problems (self, ups_problems_new ());
  g_clear_pointer (&self->checked, ups_model_free);
}

void
ups_workspace_add_remarks (UpsWorkspace *self, const GPtrArray *remarks)
{
  ups_model_free (self->imported);
  self->imported = remarks->len > 0 ? ups_model_copy (ups_workspace_get_model (self)) : NULL;
  ups_problems_add_remarks (self->remarks, self->imported, remarks);
}

const GPtrArray *
ups_workspace_get_problems (UpsWorkspace *self)
{
  return self->problems;
}

void
ups_workspace_add_run_problems (UpsWorkspace *self, const GPtrArray *problems)
{
  for (guint i = 0; i < problems->len; i++)
    g_ptr_array_add (self->problems, ups_problem_copy (problems->pdata[i]));
  if (problems->len > 0)
    announce_problems (self);
}

gboolean
ups_workspace_reveal_error (UpsWorkspace *self)
{
  const UpsProblem *error = ups_problems_first_error (self->problems);

  if (error)
    ups_workspace_reveal (self, error->item, error->field ? error->field->key : NULL);
  return error != NULL;
}

UpsProgram *
ups_workspace_compile (UpsWorkspace *self, UpsId experiment)
{
  GPtrArray *problems = ups_problems_new ();
  UpsProgram *program = compile (ups_workspace_get_model (self), experiment, problems);

  set_problems (self, problems);
  ups_workspace_reveal_error (self);
  return program;
}
