#include <glib/gi18n-lib.h>

#include "app/widgets/widgets.h"
#include "app/workspace/workspace-private.h"
#include "io/import/import.h"
#include "io/model-file.h"
#include "system/file.h"

/* So that a first model, which has no stop rule of its own yet, ends. */
#define FIRST_END_TIME 100

G_DEFINE_FINAL_TYPE (UpsWorkspace, ups_workspace, G_TYPE_OBJECT)

enum {
  CHANGED,
  REPLACED,
  SAVED,
  SELECTION_CHANGED,
  SPOTLIGHT_CHANGED,
  PROBLEMS_CHANGED,
  REVEAL,
  DRAFT_FAILED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static void
on_document_changed (UpsWorkspace *self)
{
  if (!ups_workspace_is_only_moving (self)) {
    g_autoptr (GArray) selected = g_array_copy (self->selection);

    ups_workspace_set_selection (self, (UpsId *) selected->data, selected->len);
    ups_workspace_check_again (self);
  }
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
ups_workspace_finalize (GObject *object)
{
  UpsWorkspace *self = UPS_WORKSPACE (object);

  ups_workspace_cancel_check (self);
  g_object_unref (self->document);
  g_object_unref (self->gateway);
  g_array_unref (self->selection);
  g_ptr_array_unref (self->problems);
  g_ptr_array_unref (self->of_runs);
  g_ptr_array_unref (self->remarks);
  ups_snapshot_unref (self->imported);
  g_clear_pointer (&self->check, ups_check_free);
  g_free (self->path);
  g_free (self->checksum);
  g_free (self->borrowed_folder);
  G_OBJECT_CLASS (ups_workspace_parent_class)->finalize (object);
}

static void
ups_workspace_class_init (UpsWorkspaceClass *class)
{
  static const char *const names[] = {
    "changed", "replaced", "saved", "selection-changed", "spotlight-changed", "problems-changed"
  };

  G_OBJECT_CLASS (class)->finalize = ups_workspace_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    signals[i] = UPS_SIGNAL (UPS_TYPE_WORKSPACE, names[i], 0);
  signals[REVEAL] = UPS_SIGNAL (UPS_TYPE_WORKSPACE, "reveal", 2, G_TYPE_UINT, G_TYPE_STRING);
  UPS_SIGNAL (UPS_TYPE_WORKSPACE, "copy-wanted", 2, G_TYPE_POINTER, G_TYPE_STRING);
  UPS_SIGNAL (UPS_TYPE_WORKSPACE, "steps-wanted", 3, G_TYPE_POINTER, G_TYPE_POINTER, G_TYPE_STRING);
  signals[DRAFT_FAILED] = UPS_SIGNAL (UPS_TYPE_WORKSPACE, "draft-failed", 1, G_TYPE_STRING);
}

static void
take_model (UpsWorkspace *self, UpsModel *model)
{
  g_clear_object (&self->document);
  self->document = ups_document_new (model);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
ups_workspace_init (UpsWorkspace *self)
{
  UpsModel *model = ups_model_new ();
  UpsRunSettings *settings =
      (UpsRunSettings *) ups_model_modify (model, ups_model_run_settings (model)->item.id);

  settings->until = FIRST_END_TIME;
  settings->streams = UPS_STREAMS_SEPARATE;
  self->gateway = g_object_new (UPS_TYPE_GATEWAY, NULL);
  self->selection = g_array_new (FALSE, FALSE, sizeof (UpsId));
  self->problems = ups_problems_new ();
  self->of_runs = ups_problems_new ();
  self->remarks = ups_problems_new ();
  take_model (self, model);
}

UpsWorkspace *
ups_workspace_new (void)
{
  return g_object_new (UPS_TYPE_WORKSPACE, NULL);
}

/* By content, so that a mere touch is no news, and a network folder's clock does not matter. */
static char *
read_checksum (const char *path)
{
  g_autoptr (GBytes) bytes = path ? ups_file_read (path, UPS_LARGEST_MODEL, NULL) : NULL;

  return bytes ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, bytes) : NULL;
}

static void
set_path (UpsWorkspace *self, const char *path)
{
  char *absolute = path ? g_canonicalize_filename (path, NULL) : NULL;

  g_free (self->path);
  self->path = absolute;
  ups_take_text (&self->checksum, read_checksum (absolute));
}

void
ups_workspace_replace (UpsWorkspace *self, UpsModel *model, const char *path)
{
  ups_workspace_select (self, UPS_NO_ID);
  ups_workspace_forget_problems (self);
  self->opened = TRUE;
  set_path (self, path);
  take_model (self, model);
  on_document_changed (self);
  ups_gateway_reset (self->gateway);
  g_signal_emit (self, signals[REPLACED], 0);
}

UpsDocument *
ups_workspace_get_document (UpsWorkspace *self)
{
  return self->document;
}

UpsGateway *
ups_workspace_get_gateway (UpsWorkspace *self)
{
  return self->gateway;
}

UpsSnapshot *
ups_workspace_snapshot (UpsWorkspace *self)
{
  return ups_document_snapshot (self->document);
}

const UpsModel *
ups_workspace_get_model (UpsWorkspace *self)
{
  return ups_document_get_model (self->document);
}

gboolean
ups_workspace_is_only_moving (UpsWorkspace *self)
{
  return ups_document_is_only_moving (self->document);
}

const char *
ups_workspace_get_path (UpsWorkspace *self)
{
  return self->path;
}

char *
ups_workspace_dup_folder (UpsWorkspace *self)
{
  return self->path ? g_path_get_dirname (self->path) : g_strdup (self->borrowed_folder);
}

void
ups_workspace_borrow_folder (UpsWorkspace *self, const char *folder)
{
  ups_take_text (&self->borrowed_folder, g_strdup (folder));
}

char *
ups_workspace_dup_title (UpsWorkspace *self)
{
  return ups_dup_title (ups_workspace_get_model (self), self->path);
}

char *
ups_dup_title (const UpsModel *model, const char *path)
{
  const char *name = ups_model_header (model)->name;
  char *title = !ups_text_is_blank (name) ? g_strdup (name)
                : path                    ? g_filename_display_basename (path)
                                          : g_strdup (_ ("Untitled"));

  title[strlen (title) - ups_model_suffix_length (title)] = '\0';
  return title;
}

gboolean
ups_workspace_is_pristine (UpsWorkspace *self)
{
  return !self->opened && !self->path && !ups_document_can_undo (self->document)
         && !ups_document_can_redo (self->document);
}

UpsDiskState
ups_workspace_check_disk (UpsWorkspace *self)
{
  g_autofree char *present = read_checksum (self->path);

  if (!self->path || (present && g_strcmp0 (present, self->checksum) == 0))
    return UPS_DISK_SAME;
  return ups_file_kind (self->path) == UPS_FILE_ABSENT ? UPS_DISK_GONE : UPS_DISK_CHANGED;
}

const char *
ups_workspace_get_checksum (UpsWorkspace *self)
{
  return self->checksum;
}

void
ups_workspace_set_checksum (UpsWorkspace *self, const char *checksum)
{
  ups_take_text (&self->checksum, g_strdup (checksum));
}

gboolean
ups_workspace_save (UpsWorkspace *self, const char *path, GError **error)
{
  if (!ups_model_save (ups_workspace_get_model (self), path, error))
    return FALSE;
  set_path (self, path);
  ups_document_mark_saved (self->document);
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[SAVED], 0);
  return TRUE;
}

void
ups_workspace_report_draft_failure (UpsWorkspace *self, const char *reason)
{
  g_signal_emit (self, signals[DRAFT_FAILED], 0, reason);
}

const GArray *
ups_workspace_get_selection (UpsWorkspace *self)
{
  return self->selection;
}

const UpsItem *
ups_workspace_get_selected (UpsWorkspace *self)
{
  return self->selection->len == 1 ? ups_model_lookup (ups_workspace_get_model (self),
                                                       g_array_index (self->selection, UpsId, 0))
                                   : NULL;
}

gboolean
ups_workspace_is_selected (UpsWorkspace *self, UpsId id)
{
  for (guint i = 0; i < self->selection->len; i++)
    if (g_array_index (self->selection, UpsId, i) == id)
      return TRUE;
  return FALSE;
}

void
ups_workspace_set_selection (UpsWorkspace *self, const UpsId *ids, guint count)
{
  g_autoptr (GArray) before = self->selection;

  self->selection = g_array_new (FALSE, FALSE, sizeof (UpsId));
  for (guint i = 0; i < count; i++) {
    const UpsItem *item = ups_model_lookup (ups_workspace_get_model (self), ids[i]);

    if (item
        && (item->kind == UPS_ITEM_EVENT || item->kind == UPS_ITEM_EDGE
            || item->kind == UPS_ITEM_GROUP || item->kind == UPS_ITEM_NOTE
            || item->kind == UPS_ITEM_SHAPE || item->kind == UPS_ITEM_SLIDER))
      g_array_append_val (self->selection, ids[i]);
  }
  if (before->len == self->selection->len
      && (before->len == 0
          || memcmp (before->data, self->selection->data, before->len * sizeof (UpsId)) == 0))
    return;
  ups_document_end_burst (self->document);
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
ups_workspace_select (UpsWorkspace *self, UpsId id)
{
  ups_workspace_set_selection (self, &id, 1);
}

void
ups_workspace_toggle (UpsWorkspace *self, UpsId id)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (UpsId));

  for (guint i = 0; i < self->selection->len; i++)
    if (g_array_index (self->selection, UpsId, i) != id)
      g_array_append_val (ids, g_array_index (self->selection, UpsId, i));
  if (ids->len == self->selection->len)
    g_array_append_val (ids, id);
  ups_workspace_set_selection (self, (UpsId *) ids->data, ids->len);
}

void
ups_workspace_reveal (UpsWorkspace *self, UpsId id, const char *key)
{
  if (!ups_model_lookup (ups_workspace_get_model (self), id))
    return;
  ups_workspace_select (self, id);
  g_signal_emit (self, signals[REVEAL], 0, id, key);
}

const UpsGlobal *
ups_workspace_get_spotlight (UpsWorkspace *self)
{
  const UpsItem *item = ups_model_lookup (ups_workspace_get_model (self), self->spotlight);

  return item && item->kind == UPS_ITEM_GLOBAL ? (const UpsGlobal *) item : NULL;
}

void
ups_workspace_set_spotlight (UpsWorkspace *self, UpsId global)
{
  if (global == self->spotlight)
    return;
  self->spotlight = global;
  g_signal_emit (self, signals[SPOTLIGHT_CHANGED], 0);
}
