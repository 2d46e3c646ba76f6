/* The data files that go with a model. */
#pragma once

#include "model/model.h"

/* Whether its code calls a function that reads one. */
gboolean ups_model_reads_data (const UpsModel *model);
/* The files in FOLDER or below that the model's code or varied values name in a string, if it reads
 * any, the images and sounds of its view, and its experiments' answers. In order, each once. */
GStrv ups_model_list_data_files (const UpsModel *model, const char *folder);
/* Whether PATH leads to one of them. */
gboolean ups_model_reads_file (const UpsModel *model, const char *folder, const char *path);

/* Copies them from one folder to another. One that is there already stays, and is an error if it
 * differs. COPIED, unless NULL, gains the name of each new file. */
gboolean ups_model_copy_data_files (const UpsModel *model, const char *from, const char *to,
                                    GStrvBuilder *copied, GError **error);
