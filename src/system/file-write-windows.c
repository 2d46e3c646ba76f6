/* Writing a file on Windows, so that no failure loses it.
 *
 * The contents first go to NAME.XXXXXX.part. That gets the permissions of NAME, and is renamed
 * to NAME. ReplaceFileW() will not do: it takes several steps, and a failure between them leaves
 * stray files, or no file of that name. */
#include <errno.h>
#include <fcntl.h>
#include <io.h>

#include "system/file-private.h"
#include "system/windows-private.h"

/* A virus scanner or a backup program often holds a file for a moment. */
#define ATTEMPTS 10
#define PAUSE_MS 100
/* An access control list has at most 64 KiB. */
#define LARGEST_PERMISSIONS (128 << 10)

gboolean
ups_file_put (int file, const char *data, gsize size, GError **error)
{
  while (size > 0) {
    int written = _write (file, data, (unsigned) MIN (size, G_MAXINT));

    if (written < 0)
      return ups_fail_with_errno (error);
    data += written;
    size -= (gsize) written;
  }
  return TRUE;
}

/* Windows has no names for these, so they have the ones that the manual uses. */
static int
descriptor_named (const char *path)
{
  return g_str_equal (path, "/dev/stdout") ? 1 : g_str_equal (path, "/dev/stderr") ? 2 : -1;
}

gboolean
ups_file_is_stream (const char *path)
{
  return descriptor_named (path) >= 0 || ups_path_is_device (path);
}

/* Not every drive keeps permissions, so a failure is no reason to lose the new contents. */
static void
copy_permissions (const wchar_t *from, const wchar_t *to)
{
  g_autofree SECURITY_DESCRIPTOR *permissions = g_malloc (LARGEST_PERMISSIONS);
  DWORD size;

  if (GetFileSecurityW (from, DACL_SECURITY_INFORMATION, permissions, LARGEST_PERMISSIONS, &size))
    SetFileSecurityW (to, DACL_SECURITY_INFORMATION, permissions);
}

/* Gives Windows' code of the outcome. */
static DWORD
try_to_rename (const wchar_t *part, const wchar_t *target)
{
  /* Renaming fails alike for a file that is held and for one that is protected. Opening tells. */
  HANDLE old =
      CreateFileW (target, GENERIC_WRITE | DELETE, UPS_SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);

  if (old != INVALID_HANDLE_VALUE) {
    CloseHandle (old);
    if (GetFileAttributesW (target) & FILE_ATTRIBUTE_READONLY)
      return ERROR_ACCESS_DENIED;
    copy_permissions (target, part);
  } else if (GetLastError () != ERROR_FILE_NOT_FOUND) {
    return GetLastError ();
  }
  if (MoveFileExW (part, target, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
    return ERROR_SUCCESS;
  return GetLastError () == ERROR_ACCESS_DENIED ? ERROR_SHARING_VIOLATION : GetLastError ();
}

static gboolean
put_in_place (const char *part, const char *target, GError **error)
{
  g_autofree wchar_t *from = ups_path_widen (part), *to = ups_path_widen (target);
  DWORD code = try_to_rename (from, to);

  for (guint i = 1; i < ATTEMPTS && code == ERROR_SHARING_VIOLATION; i++) {
    Sleep (PAUSE_MS);
    code = try_to_rename (from, to);
  }
  return code == ERROR_SUCCESS || ups_fail_with_code (code, error);
}

/* Some drives cannot flush at all. */
static gboolean
flush (int file, GError **error)
{
  return FlushFileBuffers ((HANDLE) _get_osfhandle (file))
         || GetLastError () == ERROR_INVALID_FUNCTION || GetLastError () == ERROR_NOT_SUPPORTED
         || ups_fail_with_code (GetLastError (), error);
}

static gboolean
write_regular (const char *target, UpsFileWriter writer, gpointer data, GError **error)
{
  g_autofree char *full = ups_path_lengthen (target), *folder = g_path_get_dirname (full),
                  *part = ups_path_of_part (folder, target);
  int file = g_mkstemp_full (part, O_RDWR | O_BINARY | O_NOINHERIT, 0666);
  gboolean written;

  if (file < 0)
    return ups_fail_with_errno (error);
  written = writer (file, data, error) && flush (file, error);
  _close (file);
  if (written && put_in_place (part, target, error))
    return TRUE;
  ups_file_remove (part);
  return FALSE;
}

gboolean
ups_file_write (const char *path, UpsFileWriter writer, gpointer data, GError **error)
{
  g_autofree char *target = NULL;
  UpsFileKind kind;

  if (descriptor_named (path) >= 0)
    return writer (descriptor_named (path), data, error);
  if (ups_path_is_device (path))
    return ups_file_write_directly (path, writer, data, error);
  kind = ups_file_kind (path);
  if (kind == UPS_FILE_ABSENT && errno == ENOENT)
    return write_regular (path, writer, data, error);
  if (!ups_file_check_regular (kind, error))
    return FALSE;
  target = ups_path_resolve (path);
  return write_regular (target ? target : path, writer, data, error);
}
