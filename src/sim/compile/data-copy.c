#include "sim/compile/data-copy.h"

#include <glib/gi18n-lib.h>

#include "io/model-folder.h"
#include "model/view.h"
#include "sim/compile/compile-private.h"
#include "system/file.h"

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

gboolean
ups_model_reads_data (const UpsModel *model)
{
  /* Each built-in's name is among the strings, so the text has to be asked. */
  return ups_model_code_holds (model, "readNumbers") || ups_model_code_holds (model, "readCsv");
}

static gboolean
may_name_files (const UpsModel *model)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SHAPE); i++)
    if (ups_shape_get_bound (ups_model_shape (model, i), UPS_BIND_FILE))
      return TRUE;
  return ups_model_reads_data (model);
}

/* A program that is only parsed has no design, and so lacks the values that experiments vary. */
static void
parse_varied (UpsProgram *program, UpsId experiment)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsDesign) design = ups_design_new (program->model, experiment, problems);

  for (guint i = 0; design && i < design->factors->len; i++)
    for (GStrv value = ups_design_factor (design, i)->values; *value; value++)
      ups_parse_expression (program->unit, 0, *value);
}

static GStrv
list_strings (const UpsModel *model)
{
  g_autoptr (UpsProgram) program = ups_program_parse (model);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EXPERIMENT); i++)
    parse_varied (program, ups_model_nth (model, UPS_ITEM_EXPERIMENT, i)->id);
  return ups_unit_list_strings (program->unit);
}

GStrv
ups_model_list_data_files (const UpsModel *model, const char *folder)
{
  g_auto (GStrv) strings = may_name_files (model) ? list_strings (model) : NULL;
  g_autoptr (GPtrArray) wanted = g_ptr_array_new ();
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; strings && strings[i]; i++)
    g_ptr_array_add (wanted, strings[i]);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SHAPE); i++) {
    g_ptr_array_add (wanted, ups_model_shape (model, i)->file);
    g_ptr_array_add (wanted, ups_model_shape (model, i)->sound);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EXPERIMENT); i++)
    g_ptr_array_add (
        wanted, ((const UpsExperiment *) ups_model_nth (model, UPS_ITEM_EXPERIMENT, i))->answers);
  g_ptr_array_sort (wanted, compare_names);
  for (guint i = 0; i < wanted->len; i++) {
    g_autofree char *path = i == 0 || !g_str_equal (wanted->pdata[i], wanted->pdata[i - 1])
                                ? ups_file_find_within (folder, wanted->pdata[i], NULL)
                                : NULL;

    if (path && ups_file_kind (path) == UPS_FILE_REGULAR)
      g_strv_builder_add (names, wanted->pdata[i]);
  }
  return g_strv_builder_end (names);
}

gboolean
ups_model_reads_file (const UpsModel *model, const char *folder, const char *path)
{
  g_auto (GStrv) names = ups_model_list_data_files (model, folder);

  for (guint i = 0; names[i]; i++) {
    g_autofree char *input = ups_file_find_within (folder, names[i], NULL);

    if (input && ups_file_is_same (path, input))
      return TRUE;
  }
  return FALSE;
}

static gboolean
copy_file (const char *name, const char *from, const char *to, GStrvBuilder *copied, GError **error)
{
  g_autoptr (GBytes) wanted = ups_file_read_within (from, name, error),
                     present = ups_file_read_within (to, name, NULL);
  g_autofree char *relative = g_strdelimit (g_strdup (name), "\\", '/'),
                  *path = g_canonicalize_filename (relative, to);

  if (!wanted || (present && g_bytes_equal (wanted, present)))
    return wanted != NULL;
  if (present || !g_str_has_prefix (path, to))
    return ups_failure (
        error, _ ("Another file of this name is there already, and the model will read that."));
  if (!ups_file_create (path, wanted, error))
    return FALSE;
  if (copied)
    g_strv_builder_add (copied, name);
  return TRUE;
}

gboolean
ups_model_copy_data_files (const UpsModel *model, const char *from, const char *to,
                           GStrvBuilder *copied, GError **error)
{
  g_auto (GStrv) names = ups_model_list_data_files (model, from);
  g_autofree char *absolute = g_canonicalize_filename (to, NULL);

  for (guint i = 0; names[i]; i++)
    if (!copy_file (names[i], from, absolute, copied, error)) {
      g_prefix_error (error, _ ("The data file “%s” was not copied beside the model. "), names[i]);
      return FALSE;
    }
  return TRUE;
}
