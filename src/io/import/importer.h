/* What the importers share. */
#pragma once

#include "io/import/import.h"
#include "io/json-text.h"
#include "io/text.h"

typedef struct {
  UpsModel *model;
  GPtrArray *remarks;
  GHashTable *said; /* so that nothing is said twice of one field */
  gsize expressions;
} UpsImporter;

/* With an empty model. It may be called again, to start over. */
void ups_importer_start (UpsImporter *importer);
void ups_importer_clear (UpsImporter *importer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (UpsImporter, ups_importer_clear)

/* A new item of the model, to be filled in. NAME is NULL for a kind that has none. */
gpointer ups_importer_add (UpsImporter *importer, UpsItemKind kind, const char *name);
UpsHeader *ups_importer_header (const UpsImporter *importer);
UpsRunSettings *ups_importer_settings (const UpsImporter *importer);
void ups_importer_remark (UpsImporter *importer, const UpsItem *item, const char *key,
                          const char *format, ...) G_GNUC_PRINTF (4, 5);

/* A short file can stand for a huge model: an edge gets an argument for every parameter, and a
 * context a value for every global. So these are counted first. FALSE, at LINE, past the limit. */
gboolean ups_importer_count (UpsImporter *importer, gsize expressions, guint line, GError **error);

/* layout.c: stretches the graph, by at least SMALLEST_SCALE, until its events stand apart. */
void ups_import_lay_out (UpsImporter *importer, double smallest_scale);

/* tao.c */
gboolean ups_import_tao (UpsImporter *importer, const UpsJson *json, GError **error);
/* tao-names.c: writes the definitions that the model's code takes for granted. */
void ups_tao_define_names (UpsImporter *importer);

/* sigma-file.c and sigma.c */
gboolean ups_sigma_recognise (const char *text);
gboolean ups_import_sigma (UpsImporter *importer, const char *text, GError **error);
