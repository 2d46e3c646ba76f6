/* What the parts of one window share: the document, its file, the selection and the problems. */
#pragma once

#include "app/workspace/gateway.h"
#include "model/edits.h"
#include "sim/program/problem.h"
#include "sim/program/program.h"

#define UPS_TYPE_WORKSPACE (ups_workspace_get_type ())
/* Signals:
 *   "changed"            the model, its file, or whether it is saved
 *   "replaced"           another model; follows "changed"
 *   "saved"
 *   "selection-changed"
 *   "spotlight-changed"
 *   "problems-changed"
 *   "draft-failed" (reason)
 *   "copy-wanted" (model, folder or NULL): it should be opened in a window, without a file
 *   "steps-wanted" (UpsOutcomes, UpsOutcome, folder or NULL): that run should be stepped through
 *   "reveal" (item id, field key or NULL): the user should be taken there */
G_DECLARE_FINAL_TYPE (UpsWorkspace, ups_workspace, UPS, WORKSPACE, GObject)

UpsWorkspace *ups_workspace_new (void);
/* Takes MODEL. PATH is NULL for one that has no file yet. */
void ups_workspace_replace (UpsWorkspace *self, UpsModel *model, const char *path);
/* Adds what an import had to say of the present model, of UpsRemark, to its problems. Each stays
 * until its item is edited. */
void ups_workspace_add_remarks (UpsWorkspace *self, const GPtrArray *remarks);
UpsDocument *ups_workspace_get_document (UpsWorkspace *self);
UpsGateway *ups_workspace_get_gateway (UpsWorkspace *self);
const UpsModel *ups_workspace_get_model (UpsWorkspace *self);
/* As ups_document_snapshot(). */
UpsSnapshot *ups_workspace_snapshot (UpsWorkspace *self);
/* As ups_document_is_only_moving(). */
gboolean ups_workspace_is_only_moving (UpsWorkspace *self);
const char *ups_workspace_get_path (UpsWorkspace *self);
/* Of its data files. NULL for a model that has no file yet, unless it has borrowed one. */
char *ups_workspace_dup_folder (UpsWorkspace *self);
void ups_workspace_borrow_folder (UpsWorkspace *self, const char *folder);
char *ups_workspace_dup_title (UpsWorkspace *self);
/* The same for any model; PATH may be NULL. */
char *ups_dup_title (const UpsModel *model, const char *path);
/* Whether it is still the empty model that a window starts with. */
gboolean ups_workspace_is_pristine (UpsWorkspace *self);

typedef enum { UPS_DISK_SAME, UPS_DISK_CHANGED, UPS_DISK_GONE } UpsDiskState;

/* Reads the model's file, to see whether it is still what was last opened or saved here. */
UpsDiskState ups_workspace_check_disk (UpsWorkspace *self);
/* What that compares with, for a draft to keep. It may be NULL, and then any file is news. */
const char *ups_workspace_get_checksum (UpsWorkspace *self);
void ups_workspace_set_checksum (UpsWorkspace *self, const char *checksum);
gboolean ups_workspace_save (UpsWorkspace *self, const char *path, GError **error);
void ups_workspace_report_draft_failure (UpsWorkspace *self, const char *reason);

/* Of UpsId: events, edges, groups, notes, shapes and sliders. */
const GArray *ups_workspace_get_selection (UpsWorkspace *self);
/* The item if exactly one is selected, else NULL. */
const UpsItem *ups_workspace_get_selected (UpsWorkspace *self);
gboolean ups_workspace_is_selected (UpsWorkspace *self, UpsId id);
/* Ids of what is not drawn on the sheet are left out. */
void ups_workspace_set_selection (UpsWorkspace *self, const UpsId *ids, guint count);
void ups_workspace_select (UpsWorkspace *self, UpsId id);
void ups_workspace_toggle (UpsWorkspace *self, UpsId id);
/* Selects the item, and brings it and its field KEY into view. */
void ups_workspace_reveal (UpsWorkspace *self, UpsId id, const char *key);

/* The global whose readers and writers are shown, or NULL. */
const UpsGlobal *ups_workspace_get_spotlight (UpsWorkspace *self);
void ups_workspace_set_spotlight (UpsWorkspace *self, UpsId global);

/* Of UpsProblem: those of the check, which follows each edit after a moment, then the last run's.
 */
const GPtrArray *ups_workspace_get_problems (UpsWorkspace *self);
void ups_workspace_add_run_problems (UpsWorkspace *self, const GPtrArray *problems);
/* Reveals the first error among them. FALSE if there is none. */
gboolean ups_workspace_reveal_error (UpsWorkspace *self);
/* Checks the model now, unless this snapshot of it has been compiled already. NULL if there is an
 * error, which is then revealed. EXPERIMENT may be UPS_NO_ID. */
UpsProgram *ups_workspace_compile (UpsWorkspace *self, UpsId experiment);
