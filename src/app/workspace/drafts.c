#include "app/workspace/drafts.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "io/model-file.h"
#include "system/file.h"

#define GROUP "Draft"
#define VERSION 1
#define SUFFIX ".draft"
#define DELAY_MS 1500

struct UpsDraftKeeper {
  UpsWorkspace *workspace;
  char *file;
  int lock; /* or -1, while there is no draft */
  guint source;
  gboolean warned;
};

static char *
drafts_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "upsilon", "drafts", NULL);
}

static int
take_lock (const char *file)
{
  g_autofree char *path = g_strconcat (file, ".lock", NULL);

  return ups_file_lock (path);
}

static void
remove_files (const char *file)
{
  g_autofree char *lock = g_strconcat (file, ".lock", NULL);

  g_unlink (file);
  g_unlink (lock);
}

static void
drop_draft (UpsDraftKeeper *keeper)
{
  g_clear_handle_id (&keeper->source, g_source_remove);
  if (keeper->lock < 0)
    return;
  remove_files (keeper->file);
  g_close (keeper->lock, NULL);
  keeper->lock = -1;
}

static gboolean
write_draft (UpsDraftKeeper *keeper, GError **error)
{
  const char *path = ups_workspace_get_path (keeper->workspace),
             *checksum = ups_workspace_get_checksum (keeper->workspace);
  g_autofree char *folder = drafts_folder (),
                  *uri = path ? g_filename_to_uri (path, NULL, NULL) : NULL,
                  *model = ups_model_serialize (ups_workspace_get_model (keeper->workspace));
  g_autoptr (GKeyFile) draft = g_key_file_new ();

  if (keeper->lock < 0 && g_mkdir_with_parents (folder, 0700) == 0)
    keeper->lock = take_lock (keeper->file);
  if (keeper->lock < 0) {
    int code = errno;
    g_autofree char *name = g_filename_display_name (folder);

    g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code), "%s: %s", name,
                 g_strerror (code));
    return FALSE;
  }
  g_key_file_set_integer (draft, GROUP, "version", VERSION);
  g_key_file_set_int64 (draft, GROUP, "written", g_get_real_time () / G_USEC_PER_SEC);
  if (uri)
    g_key_file_set_string (draft, GROUP, "uri", uri);
  if (checksum)
    g_key_file_set_string (draft, GROUP, "checksum", checksum);
  g_key_file_set_string (draft, GROUP, "model", model);
  return g_key_file_save_to_file (draft, keeper->file, error);
}

gboolean
ups_draft_keeper_flush (UpsDraftKeeper *keeper)
{
  g_autoptr (GError) error = NULL;

  g_clear_handle_id (&keeper->source, g_source_remove);
  if (write_draft (keeper, &error))
    return TRUE;
  if (!keeper->warned)
    ups_workspace_report_draft_failure (keeper->workspace, error->message);
  keeper->warned = TRUE;
  return FALSE;
}

static gboolean
on_delay_over (gpointer data)
{
  UpsDraftKeeper *keeper = data;

  keeper->source = 0;
  ups_draft_keeper_flush (keeper);
  return G_SOURCE_REMOVE;
}

/* Further edits do not put the writing off, so steady typing is kept too. A drag does, since
 * writing a large model would make it stutter. */
static void
on_changed (UpsDraftKeeper *keeper)
{
  if (ups_workspace_is_only_moving (keeper->workspace))
    g_clear_handle_id (&keeper->source, g_source_remove);
  if (!ups_document_is_modified (ups_workspace_get_document (keeper->workspace)))
    drop_draft (keeper);
  else if (!keeper->source)
    keeper->source = g_timeout_add (DELAY_MS, on_delay_over, keeper);
}

UpsDraftKeeper *
ups_draft_keeper_new (UpsWorkspace *workspace)
{
  g_autofree char *folder = drafts_folder (), *name = g_uuid_string_random ();
  UpsDraftKeeper *keeper = g_new (UpsDraftKeeper, 1);

  *keeper = (UpsDraftKeeper){ g_object_ref (workspace),
                              g_strconcat (folder, G_DIR_SEPARATOR_S, name, SUFFIX, NULL), -1 };
  g_signal_connect_swapped (workspace, "changed", G_CALLBACK (on_changed), keeper);
  return keeper;
}

void
ups_draft_keeper_free (UpsDraftKeeper *keeper)
{
  drop_draft (keeper);
  g_signal_handlers_disconnect_by_data (keeper->workspace, keeper);
  g_object_unref (keeper->workspace);
  g_free (keeper->file);
  g_free (keeper);
}

static void
draft_free (UpsDraft *draft)
{
  if (draft->lock >= 0)
    g_close (draft->lock, NULL);
  g_clear_pointer (&draft->written, g_date_time_unref);
  ups_model_free (draft->model);
  g_free (draft->path);
  g_free (draft->checksum);
  g_free (draft->file);
  g_free (draft);
}

static gboolean
read_draft (UpsDraft *draft)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *uri = NULL, *text = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!g_key_file_load_from_file (keys, draft->file, G_KEY_FILE_NONE, NULL)
      || g_key_file_get_integer (keys, GROUP, "version", NULL) != VERSION)
    return FALSE;
  uri = g_key_file_get_string (keys, GROUP, "uri", NULL);
  text = g_key_file_get_string (keys, GROUP, "model", NULL);
  bytes = g_bytes_new_static (text, text ? strlen (text) : 0);
  draft->path = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  draft->checksum = g_key_file_get_string (keys, GROUP, "checksum", NULL);
  draft->written =
      g_date_time_new_from_unix_local (g_key_file_get_int64 (keys, GROUP, "written", NULL));
  draft->model = ups_model_parse (bytes, NULL);
  return draft->model && draft->written;
}

GPtrArray *
ups_drafts_find_abandoned (void)
{
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) draft_free);
  g_autofree char *folder = drafts_folder ();
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name (listing));) {
    UpsDraft *draft;

    if (!g_str_has_suffix (name, SUFFIX))
      continue;
    draft = g_new0 (UpsDraft, 1);
    draft->file = g_build_filename (folder, name, NULL);
    draft->lock = take_lock (draft->file);
    if (draft->lock >= 0 && read_draft (draft))
      g_ptr_array_add (drafts, draft);
    else
      draft_free (draft);
  }
  return drafts;
}

void
ups_draft_discard (const UpsDraft *draft)
{
  remove_files (draft->file);
}
