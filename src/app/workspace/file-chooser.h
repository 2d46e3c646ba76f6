/* Asking for a file. */
#pragma once

#include "app/workspace/workspace.h"

#include <gtk/gtk.h>

/* PATH is NULL if none was chosen. */
typedef void (*UpsChosenFunc) (GtkWidget *asker, const char *path);

typedef struct {
  const char *title;
  const char *suffix; /* to save under the model's name with this, or NULL to open */
  const char *filter; /* to open: the name of the usual kind of file, and its suffixes */
  const char *const *suffixes;
} UpsFileRequest;

/* Starts in the model's folder. FALSE, and does nothing, while ASKER is asking already. A file to
 * save is never one of Tao or SIGMA, nor one that the model reads, and an export is never the
 * model's own file. */
gboolean ups_choose_file (GtkWidget *asker, UpsWorkspace *workspace, const UpsFileRequest *request,
                          UpsChosenFunc on_chosen);

/* A bare name gets SUFFIX, unless that would overwrite a file which the chooser did not ask about.
 */
char *ups_complete_file_name (const char *path, const char *suffix);

void ups_show_file_error (GtkWidget *asker, const char *heading, const char *path,
                          const GError *error);
/* Completes the name CHOSEN with SUFFIX and writes TEXT there. A failure is shown under HEADING. */
void ups_write_chosen_file (GtkWidget *asker, const char *chosen, const char *suffix,
                            const char *text, const char *heading);
