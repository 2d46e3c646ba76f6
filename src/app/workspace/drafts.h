/* Unsaved work, kept on disk in case the program does not end properly. */
#pragma once

#include "app/workspace/workspace.h"

/* Follows a workspace, and has a draft whenever that has unsaved changes. */
typedef struct UpsDraftKeeper UpsDraftKeeper;

UpsDraftKeeper *ups_draft_keeper_new (UpsWorkspace *workspace);
/* Without the usual delay. FALSE if the draft could not be written, which the workspace hears of
 * the first time. */
gboolean ups_draft_keeper_flush (UpsDraftKeeper *keeper);
/* Removes the draft. */
void ups_draft_keeper_free (UpsDraftKeeper *keeper);

/* One whose program is gone. While it exists, no other program is offered it. */
typedef struct {
  UpsModel *model; /* may be stolen */
  char *path;      /* of the model's own file, or NULL */
  char *checksum;  /* of that file before the changes, or NULL */
  GDateTime *written;
  char *file;
  int lock;
} UpsDraft;

/* Of UpsDraft. One that cannot be read is left where it is. */
GPtrArray *ups_drafts_find_abandoned (void);
void ups_draft_discard (const UpsDraft *draft);
