#include "io/import/import.h"

#include <glib/gi18n-lib.h>

#include "io/import/importer.h"
#include "io/import/page.h"
#include "io/model-file.h"
#include "io/text.h"
#include "io/workbook.h"
#include "system/file.h"

typedef enum { UPSILON, TAO, SIGMA, UNKNOWN } Kind;

static void
remark_free (gpointer remark)
{
  g_free (((UpsRemark *) remark)->message);
  g_free (remark);
}

GPtrArray *
ups_remarks_new (void)
{
  return g_ptr_array_new_with_free_func (remark_free);
}

static gboolean
has_key (const json_object *object, const char *key)
{
  return json_object_object_get_ex (object, key, NULL);
}

static gboolean
is_tao (const json_object *root)
{
  json_object *events = json_object_object_get (root, "events");

  return !has_key (root, "format")
         && (has_key (root, "time") || has_key (root, "threads") || has_key (root, "variables")
             || (json_object_is_type (events, json_type_array)
                 && has_key (json_object_array_get_idx (events, 0), "stateChange")));
}

/* *JSON is set for the kinds that are JSON, unless there is an error. */
static Kind
recognise (const char *text, UpsJson **json, GError **error)
{
  const char *start = text + strspn (text, " \t\n");

  if (*start != '{' && ups_sigma_recognise (text))
    return SIGMA;
  if (!strchr ("{[/", *start))
    return UNKNOWN;
  *json = ups_model_read_json (text, error);
  return (*json ? is_tao ((*json)->root)
                : strstr (text, "\"threads\"") && !strstr (text, "\"format\""))
             ? TAO
             : UPSILON;
}

static UpsModel *
import_text (const char *text, GPtrArray *remarks, GError **error)
{
  g_autoptr (UpsJson) json = NULL;
  g_auto (UpsImporter) importer = { NULL };
  Kind kind = recognise (text, &json, error);

  if (kind == UNKNOWN)
    ups_failure (error, _ ("Line 1: this is neither JSON, as the models of Upsilon and Tao are, "
                           "nor a SIGMA model, which starts with MODEL DEFAULTS."));
  if (!json && kind != SIGMA)
    return NULL;
  if (kind == UPSILON)
    return ups_model_from_json (json, error);
  ups_importer_start (&importer);
  if (!(kind == TAO ? ups_import_tao (&importer, json, error)
                    : ups_import_sigma (&importer, text, error)))
    return NULL;
  ups_model_ensure_context (importer.model);
  if (remarks)
    g_ptr_array_extend_and_steal (remarks, g_steal_pointer (&importer.remarks));
  return g_steal_pointer (&importer.model);
}

static gboolean
check_not_workbook (GBytes *bytes, GError **error)
{
  const char *name = ups_workbook_name (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  return !name
         || ups_failure (error,
                         _ ("Line 1: this is %s, not a model. To use a table as data, save it from "
                            "your spreadsheet as “CSV UTF-8”, and read that file with readCsv()."),
                         name);
}

UpsModel *
ups_model_import (GBytes *bytes, GPtrArray *remarks, GError **error)
{
  gboolean guessed = FALSE;
  g_autofree char *text =
      check_not_workbook (bytes, error) ? ups_text_decode_guessing (bytes, &guessed, error) : NULL;
  UpsModel *model =
      text ? (ups_text_is_html (text) ? ups_import_page : import_text) (text, remarks, error)
           : NULL;
  char *doubt = model && remarks && guessed ? ups_text_doubt_guess (text) : NULL;

  if (doubt)
    g_ptr_array_add (remarks,
                     g_memdup2 (&(UpsRemark){ ups_model_header (model)->item.id, NULL, doubt },
                                sizeof (UpsRemark)));
  return model;
}

UpsModel *
ups_model_load (const char *path, GPtrArray *remarks, GError **error)
{
  g_autoptr (GBytes) bytes = ups_page_read_start (path);

  bytes = bytes ? bytes : ups_file_read (path, UPS_LARGEST_MODEL, error);
  return bytes ? ups_model_import (bytes, remarks, error) : NULL;
}

gboolean
ups_file_is_foreign (const char *path)
{
  g_autoptr (GBytes) bytes = ups_file_read (path, UPS_LARGEST_MODEL, NULL);
  g_autofree char *text = bytes ? ups_text_decode (bytes, NULL) : NULL;
  g_autoptr (UpsJson) json = NULL;
  Kind kind = text ? recognise (text, &json, NULL) : UNKNOWN;

  return kind == TAO || kind == SIGMA;
}

gboolean
ups_file_check_not_foreign (const char *path, GError **error)
{
  if (!ups_file_is_foreign (path))
    return TRUE;
  return ups_failure (
      error,
      _ ("This is a file of Tao or SIGMA, which Upsilon never overwrites. Choose another name."));
}

gboolean
ups_model_save (const UpsModel *model, const char *path, GError **error)
{
  g_autofree char *text = ups_model_serialize (model);

  if (ups_file_is_page (path))
    return ups_failure (
        error, _ ("This is a web page, and a model file would replace it. Choose another name."));
  return ups_file_check_not_foreign (path, error)
         && ups_file_replace (path, text, strlen (text), error);
}
