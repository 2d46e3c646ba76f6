#include "io/import/importer.h"

#include <glib/gi18n-lib.h>

#include "model/field.h"

/* Nobody reads more. */
#define MOST_REMARKS 500
#define MOST_EXPRESSIONS 100000

void
ups_importer_start (UpsImporter *importer)
{
  ups_importer_clear (importer);
  *importer = (UpsImporter){ ups_model_new (), ups_remarks_new (),
                             g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
}

void
ups_importer_clear (UpsImporter *importer)
{
  g_clear_pointer (&importer->model, ups_model_free);
  g_clear_pointer (&importer->remarks, g_ptr_array_unref);
  g_clear_pointer (&importer->said, g_hash_table_unref);
}

gpointer
ups_importer_add (UpsImporter *importer, UpsItemKind kind, const char *name)
{
  UpsItem *item = ups_item_new (kind);

  if (name)
    ups_field_set_text (ups_field_find (kind, "name"), item, name, NULL);
  ups_model_append (importer->model, item);
  return item;
}

UpsHeader *
ups_importer_header (const UpsImporter *importer)
{
  return (UpsHeader *) ups_model_modify (importer->model,
                                         ups_model_header (importer->model)->item.id);
}

UpsRunSettings *
ups_importer_settings (const UpsImporter *importer)
{
  return (UpsRunSettings *) ups_model_modify (importer->model,
                                              ups_model_run_settings (importer->model)->item.id);
}

gboolean
ups_importer_count (UpsImporter *importer, gsize expressions, guint line, GError **error)
{
  importer->expressions += expressions;
  return importer->expressions <= MOST_EXPRESSIONS
         || ups_reject_line (error, line, _ ("here the model passes the limit of %d expressions"),
                             MOST_EXPRESSIONS);
}

void
ups_importer_remark (UpsImporter *importer, const UpsItem *item, const char *key,
                     const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list args;

  if (importer->remarks->len > MOST_REMARKS)
    return;
  va_start (args, format);
  message = g_strdup_vprintf (format, args);
  va_end (args);
  if (!g_hash_table_add (importer->said,
                         g_strdup_printf ("%u %s %s", item->id, key ? key : "", message)))
    return;
  if (importer->remarks->len == MOST_REMARKS)
    ups_take_text (
        &message,
        g_strdup (_ ("The remarks on this import are too many, and the rest are left out.")));
  g_ptr_array_add (
      importer->remarks,
      g_memdup2 (&(UpsRemark){ item->id, key, g_steal_pointer (&message) }, sizeof (UpsRemark)));
}
