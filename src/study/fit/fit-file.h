/* The columns of numbers in a data file. */
#pragma once

#include "study/fit/fit-sample.h"

typedef struct UpsDataFile UpsDataFile;

/* DECIMAL is '.' or ',', or 0 to work it out. It fails if no column holds a number. An error does
 * not name the file. STOP may be NULL; once another thread sets it, the result is of no use. */
UpsDataFile *ups_data_file_read (const char *path, char decimal, const gint *stop, GError **error);
void ups_data_file_free (UpsDataFile *file);

/* Of the columns that hold numbers; no two are the same. */
const char *const *ups_data_file_get_names (const UpsDataFile *file);
/* The first that is mostly numbers, and not one that only ever rises, as a row number does. */
guint ups_data_file_suggest_column (const UpsDataFile *file);
/* POSITION is among the names. */
UpsSample *ups_data_file_sample (const UpsDataFile *file, guint position, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsDataFile, ups_data_file_free)
