/* libupsilon: loading and changing a model. */
#include <glib/gi18n-lib.h>

#include "config.h"
#include "io/import/import.h"
#include "io/messages.h"
#include "lang/number.h"
#include "library/private.h"
#include "sim/compile/compile.h"
#include "sim/run/run.h"
#include "system/file.h"
#include "system/lock.h"

const char *
upsilon_version (void)
{
  return UPS_VERSION;
}

void
upsilon_free (char *message)
{
  g_free (message);
}

int
ups_library_fail (char **error, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  if (error)
    *error = g_utf8_make_valid (text, -1);
  return -1;
}

int
ups_library_fail_with (char **error, const GPtrArray *problems)
{
  g_autoptr (GString) lines = g_string_new (NULL);

  for (guint i = 0; i < problems->len; i++) {
    const UpsProblem *problem = problems->pdata[i];
    g_autofree char *text = ups_problem_format (problem);

    if (problem->severity == UPS_SEVERITY_ERROR)
      g_string_append_printf (lines, "%s%s", lines->len > 0 ? "\n" : "", text);
  }
  return ups_library_fail (error, "%s", lines->str);
}

int
ups_library_fail_missing (char **error, const UpsModel *model, UpsItemKind kind, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1),
                  *text = ups_model_say_missing (model, kind, valid);

  return ups_library_fail (error, "%s", text);
}

/* Compiling at each change puts an error at the call that caused it. */
static int
adopt (UpsilonModel *self, const UpsModel *model, char **error)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  UpsProgram *program = ups_program_compile (model, problems);

  if (!program)
    return ups_library_fail_with (error, problems);
  g_clear_pointer (&self->program, ups_program_unref);
  g_clear_pointer (&self->warnings, g_ptr_array_unref);
  self->program = program;
  self->warnings = g_steal_pointer (&problems);
  return 0;
}

static gpointer
find_translations (G_GNUC_UNUSED gpointer unused)
{
  ups_bind_messages ();
  return NULL;
}

UpsilonModel *
upsilon_model_load (const char *path, char **error)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (GPtrArray) remarks = ups_remarks_new ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GError) cause = NULL;
  g_autoptr (UpsModel) model = NULL;
  UpsilonModel *self;

  g_once (&once, find_translations, NULL);
  model = ups_model_load (path, remarks, &cause);
  if (!model) {
    ups_library_fail (error, "%s: %s", path, cause->message);
    return NULL;
  }
  self = g_new0 (UpsilonModel, 1);
  g_mutex_init (&self->mutex);
  /* The caller may change its working folder before a run. */
  self->folder = ups_path_resolve (folder);
  self->memory_limit = UPS_DEFAULT_MEMORY_LIMIT;
  self->contexts = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_CONTEXT); i++)
    g_ptr_array_add (self->contexts, g_strdup (ups_model_context (model, i)->name));
  self->remarks = ups_problems_new ();
  ups_problems_add_remarks (self->remarks, model, remarks);
  if (adopt (self, model, error) < 0)
    g_clear_pointer (&self, upsilon_model_free);
  return self;
}

void
upsilon_model_free (UpsilonModel *model)
{
  if (!model)
    return;
  g_clear_pointer (&model->program, ups_program_unref);
  g_clear_pointer (&model->warnings, g_ptr_array_unref);
  g_ptr_array_unref (model->remarks);
  g_ptr_array_unref (model->contexts);
  g_mutex_clear (&model->mutex);
  g_free (model->folder);
  g_free (model);
}

const char *
upsilon_model_context (const UpsilonModel *model, size_t index)
{
  return index < model->contexts->len ? model->contexts->pdata[index] : NULL;
}

int
upsilon_model_set (UpsilonModel *model, const char *name, const char *expression, char **error)
{
  UPS_LOCK (model);
  g_autoptr (UpsModel) copy = ups_model_copy (ups_program_get_model (model->program));

  if (!ups_model_find (copy, UPS_ITEM_GLOBAL, name))
    return ups_library_fail_missing (error, copy, UPS_ITEM_GLOBAL, name);
  if (!g_utf8_validate (expression, -1, NULL) || ups_text_is_blank (expression))
    return ups_library_fail (error, _ ("The value for “%s” is blank, or is not UTF-8 text."), name);
  ups_model_set_in_contexts (copy, name, expression);
  return adopt (model, copy, error);
}

int
upsilon_model_set_number (UpsilonModel *model, const char *name, double value, char **error)
{
  char text[UPS_NUMBER_SIZE];

  return upsilon_model_set (
      model, name, value == 0 && signbit (value) ? "-0" : ups_number_format (value, text), error);
}

static int
set_memory_limit (UpsilonModel *model, const char *value, char **error)
{
  guint64 mebibytes = UPS_DEFAULT_MEMORY_LIMIT >> 20;

  if (*value && !g_ascii_string_to_unsigned (value, 10, 1, G_MAXSIZE >> 21, &mebibytes, NULL))
    return ups_library_fail (error, _ ("“memoryLimit” needs a whole number of MiB, not “%s”."),
                             value);
  model->memory_limit = (gsize) mebibytes << 20;
  return 0;
}

int
upsilon_model_configure (UpsilonModel *model, const char *key, const char *value, char **error)
{
  UPS_LOCK (model);
  g_autoptr (UpsModel) copy = ups_model_copy (ups_program_get_model (model->program));
  UpsItem *settings = ups_model_modify (copy, ups_model_run_settings (copy)->item.id);
  const UpsField *field = ups_field_find (UPS_ITEM_RUN, key);
  g_autofree char *text = g_utf8_make_valid (value, -1);
  g_autoptr (GError) cause = NULL;

  if (g_str_equal (key, "memoryLimit"))
    return set_memory_limit (model, text, error);
  if (!field)
    return ups_library_fail (error, _ ("There is no run setting “%s”."), key);
  if (field->type == UPS_FIELD_EVENT) {
    const UpsItem *event = ups_model_find (copy, UPS_ITEM_EVENT, text);

    if (!event && *text)
      return ups_library_fail (error, _ ("The model has no event “%s”."), text);
    UPS_FIELD (UpsId, settings, field) = event ? event->id : UPS_NO_ID;
  } else if (!ups_field_set_text (field, settings,
                                  !*text && field->choices ? field->choices[0] : text, &cause)) {
    return ups_library_fail (error, "%s: %s.", key, cause->message);
  }
  return adopt (model, copy, error);
}
