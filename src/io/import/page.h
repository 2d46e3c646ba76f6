/* The model within an exported web page. src/web/export.c puts it there. */
#pragma once

#include "io/import/import.h"

gboolean ups_text_is_html (const char *text);
/* As ups_model_import(). */
UpsModel *ups_import_page (const char *text, GPtrArray *remarks, GError **error);
/* The data files, which come after the model, may make a page much larger than a model file can be.
 * NULL unless PATH is HTML. */
GBytes *ups_page_read_start (const char *path);
gboolean ups_file_is_page (const char *path);
