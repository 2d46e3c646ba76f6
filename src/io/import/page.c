#include "io/import/page.h"

#include <glib/gi18n-lib.h>

#include "io/model-file.h"
#include "system/file.h"

/* A browser that saves the page keeps this as it is. */
#define MODEL_TAG "<script type=\"application/json\" id=\"upsilon-model\">"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

gboolean
ups_text_is_html (const char *text)
{
  text += g_str_has_prefix (text, BYTE_ORDER_MARK) ? strlen (BYTE_ORDER_MARK) : 0;
  text += strspn (text, " \t\r\n");
  /* A browser that saves a page may put a comment first. */
  return g_ascii_strncasecmp (text, "<!doctype html", 14) == 0 || g_str_has_prefix (text, "<!--");
}

static void
remark_on_files (const UpsModel *model, json_object *names, GPtrArray *remarks)
{
  gsize count = json_object_is_type (names, json_type_array) ? json_object_array_length (names) : 0;
  g_autoptr (GString) list = g_string_new (NULL);

  for (gsize i = 0; i < count; i++)
    if (json_object_is_type (json_object_array_get_idx (names, i), json_type_string))
      g_string_append_printf (list, "%s%s", list->len ? ", " : "",
                              json_object_get_string (json_object_array_get_idx (names, i)));
  if (list->len > 0)
    g_ptr_array_add (
        remarks,
        g_memdup2 (
            &(UpsRemark){
                ups_model_header (model)->item.id, NULL,
                g_strdup_printf (_ ("Upsilon reads data files from the page's folder, and not from "
                                    "the page. If they are not there, open the page in a browser "
                                    "and download them: %s."),
                                 list->str) },
            sizeof (UpsRemark)));
}

UpsModel *
ups_import_page (const char *text, GPtrArray *remarks, GError **error)
{
  const char *tag = strstr (text, MODEL_TAG), *start = tag ? tag + strlen (MODEL_TAG) : NULL,
             *end = start ? strstr (start, "</script>") : NULL;
  g_autofree char *held = end ? g_strndup (start, (gsize) (end - start)) : NULL;
  g_autoptr (UpsJson) json = held ? ups_json_read (held, NULL) : NULL, inner = NULL;
  json_object *source = json ? json_object_object_get (json->root, "model") : NULL;
  UpsModel *model;

  if (!source || !json_object_is_type (source, json_type_string)) {
    ups_failure (error, "%s",
                 tag ? _ ("The model in this web page is damaged or cut off. Get the page again.")
                     : _ ("This web page was not exported by Upsilon, so it holds no model."));
    return NULL;
  }
  inner = ups_model_read_json (json_object_get_string (source), error);
  model = inner ? ups_model_from_json (inner, error) : NULL;
  if (model && remarks)
    remark_on_files (model, json_object_object_get (json->root, "files"), remarks);
  return model;
}

GBytes *
ups_page_read_start (const char *path)
{
  gsize size = 0;
  FILE *file = ups_file_open (path, G_MAXSIZE, &size, NULL);
  char opening[64] = "", *data = NULL;
  gsize got = file ? fread (opening, 1, sizeof opening - 1, file) : 0;

  if (ups_text_is_html (opening)) {
    size = CLAMP (size, got, UPS_LARGEST_MODEL);
    data = memcpy (g_malloc (size), opening, got);
    got += fread (data + got, 1, size - got, file);
  }
  if (file)
    (void) fclose (file);
  return data ? g_bytes_new_take (data, got) : NULL;
}

gboolean
ups_file_is_page (const char *path)
{
  g_autoptr (GBytes) start = ups_page_read_start (path);

  return start != NULL;
}
