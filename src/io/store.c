#include "io/store.h"

#include <glib/gi18n-lib.h>
#include <sqlite3.h>

#include "system/error.h"

/* For another window or command that is writing. */
#define PATIENCE_MS 30000

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3, sqlite3_close_v2)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3_stmt, sqlite3_finalize)

/* AUTOINCREMENT, so that a number that a user has noted never comes to mean another experiment. The
 * large columns are last, so that listing does not read past them. */
static const char schema[] =
    "CREATE TABLE experiments (id INTEGER PRIMARY KEY AUTOINCREMENT, finished INTEGER NOT NULL,"
    " model_name TEXT NOT NULL, experiment TEXT NOT NULL, folder BLOB, runs INTEGER NOT NULL,"
    " cut_short INTEGER NOT NULL, model TEXT NOT NULL, results BLOB NOT NULL);"
    "PRAGMA user_version = " G_STRINGIFY (UPS_STORE_VERSION);

#define LISTED "id, finished, model_name, experiment, folder, runs, cut_short"
enum { ID, FINISHED, MODEL_NAME, EXPERIMENT, FOLDER, RUNS, CUT_SHORT, MODEL, RESULTS };

void
ups_record_free (UpsRecord *record)
{
  g_free (record->model_name);
  g_free (record->experiment);
  g_free (record->folder);
  g_free (record->model);
  g_clear_pointer (&record->results, g_bytes_unref);
  g_free (record);
}

char *
ups_store_dup_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "upsilon", "results.sqlite", NULL);
}

static gboolean
fail (const char *path, const char *cause, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  return ups_failure (error, _ ("The results store, %s, cannot be used: %s."), name, cause);
}

static gboolean
execute (sqlite3 *store, const char *sql)
{
  return sqlite3_exec (store, sql, NULL, NULL, NULL) == SQLITE_OK;
}

/* NULL after an error, and then every later call on it fails too. */
static sqlite3_stmt *
prepare (sqlite3 *store, const char *sql)
{
  sqlite3_stmt *statement = NULL;

  sqlite3_prepare_v2 (store, sql, -1, &statement, NULL);
  return statement;
}

/* -1 after an error. */
static int
read_version (sqlite3 *store)
{
  g_autoptr (sqlite3_stmt) query = prepare (store, "PRAGMA user_version");

  return query && sqlite3_step (query) == SQLITE_ROW ? sqlite3_column_int (query, 0) : -1;
}

/* The version is read again under the lock, in case another process is creating the store too. */
static gboolean
create_tables (sqlite3 *store)
{
  return execute (store, "PRAGMA auto_vacuum = FULL; BEGIN IMMEDIATE")
         && (read_version (store) != 0 || execute (store, schema)) && execute (store, "COMMIT");
}

static sqlite3 *
open_store (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (sqlite3) store = NULL;
  int version = -1;

  (void) g_mkdir_with_parents (folder, 0700);
  if (sqlite3_open_v2 (path, &store, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, NULL) == SQLITE_OK
      && sqlite3_busy_timeout (store, PATIENCE_MS) == SQLITE_OK
      && execute (store, "PRAGMA synchronous = EXTRA"))
    version = read_version (store);
  if (version > UPS_STORE_VERSION)
    fail (path, _ ("a newer Upsilon has written it"), error);
  else if (version < 0 || (version == 0 && !create_tables (store)))
    fail (path, sqlite3_errmsg (store), error);
  else
    return g_steal_pointer (&store);
  return NULL;
}

gboolean
ups_store_add (const char *path, UpsRecord *record, GError **error)
{
  g_autoptr (sqlite3) store = open_store (path, error);
  g_autoptr (sqlite3_stmt) insert =
      store ? prepare (store, "INSERT INTO experiments VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)")
            : NULL;

  if (!store)
    return FALSE;
  if (!insert || sqlite3_bind_int64 (insert, FINISHED, record->finished)
      || sqlite3_bind_text (insert, MODEL_NAME, record->model_name, -1, SQLITE_STATIC)
      || sqlite3_bind_text (insert, EXPERIMENT, record->experiment, -1, SQLITE_STATIC)
      || sqlite3_bind_blob64 (insert, FOLDER, record->folder,
                              record->folder ? strlen (record->folder) : 0, SQLITE_STATIC)
      || sqlite3_bind_int64 (insert, RUNS, record->runs)
      || sqlite3_bind_int (insert, CUT_SHORT, record->cut_short)
      || sqlite3_bind_text (insert, MODEL, record->model, -1, SQLITE_STATIC)
      || sqlite3_bind_blob64 (insert, RESULTS, g_bytes_get_data (record->results, NULL),
                              g_bytes_get_size (record->results), SQLITE_STATIC)
      || sqlite3_step (insert) != SQLITE_DONE)
    return fail (path, sqlite3_errmsg (store), error);
  record->id = sqlite3_last_insert_rowid (store);
  return TRUE;
}

static char *
dup_column (sqlite3_stmt *row, int column)
{
  const char *text = (const char *) sqlite3_column_text (row, column);

  return column == FOLDER ? g_strdup (text) : g_utf8_make_valid (text ? text : "", -1);
}

static UpsRecord *
read_record (sqlite3_stmt *row)
{
  UpsRecord *record = g_new (UpsRecord, 1);

  *record = (UpsRecord){ sqlite3_column_int64 (row, ID),
                         sqlite3_column_int64 (row, FINISHED),
                         dup_column (row, MODEL_NAME),
                         dup_column (row, EXPERIMENT),
                         dup_column (row, FOLDER),
                         (guint) sqlite3_column_int64 (row, RUNS),
                         sqlite3_column_int (row, CUT_SHORT) != 0 };
  if (sqlite3_column_count (row) > RESULTS) {
    gconstpointer results = sqlite3_column_blob (row, RESULTS);

    record->model = dup_column (row, MODEL);
    record->results = g_bytes_new (results, (gsize) sqlite3_column_bytes (row, RESULTS));
  }
  return record;
}

GPtrArray *
ups_store_list (const char *path, GError **error)
{
  g_autoptr (GPtrArray) records = g_ptr_array_new_with_free_func ((GDestroyNotify) ups_record_free);
  g_autoptr (sqlite3) store = NULL;
  g_autoptr (sqlite3_stmt) query = NULL;
  int status = SQLITE_ERROR;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&records);
  store = open_store (path, error);
  if (!store)
    return NULL;
  query = prepare (store, "SELECT " LISTED " FROM experiments ORDER BY id DESC");
  while (query && (status = sqlite3_step (query)) == SQLITE_ROW)
    g_ptr_array_add (records, read_record (query));
  return status == SQLITE_DONE || fail (path, sqlite3_errmsg (store), error)
             ? g_steal_pointer (&records)
             : NULL;
}

/* Takes one step of SQL, whose one parameter is ID and which gives a row if there is such a record.
 */
static sqlite3_stmt *
find_row (sqlite3 *store, const char *path, const char *sql, gint64 id, GError **error)
{
  g_autoptr (sqlite3_stmt) query = prepare (store, sql);
  int status =
      query && sqlite3_bind_int64 (query, 1, id) == SQLITE_OK ? sqlite3_step (query) : SQLITE_ERROR;

  if (status == SQLITE_ROW)
    return g_steal_pointer (&query);
  if (status == SQLITE_DONE)
    g_set_error (error, UPS_FAILURE, UPS_FAILURE_NOT_FOUND,
                 _ ("The results store has no experiment number %lld."), (long long) id);
  else
    fail (path, sqlite3_errmsg (store), error);
  return NULL;
}

UpsRecord *
ups_store_load (const char *path, gint64 id, GError **error)
{
  g_autoptr (sqlite3) store = open_store (path, error);
  g_autoptr (sqlite3_stmt) row =
      store ? find_row (
          store, path, "SELECT " LISTED ", model, results FROM experiments WHERE id = ?", id, error)
            : NULL;

  return row ? read_record (row) : NULL;
}

gboolean
ups_store_remove (const char *path, gint64 id, GError **error)
{
  g_autoptr (sqlite3) store = open_store (path, error);
  g_autoptr (sqlite3_stmt) row =
      store ? find_row (store, path, "DELETE FROM experiments WHERE id = ? RETURNING id", id, error)
            : NULL;

  return row && (sqlite3_step (row) == SQLITE_DONE || fail (path, sqlite3_errmsg (store), error));
}
