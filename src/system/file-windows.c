/* Finding and opening files, on Windows. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <io.h>

#include "system/file-private.h"
#include "system/windows-private.h"

/* 0 for a CODE that the C library has no number for. */
static int
errno_of (DWORD code)
{
  switch (code) {
  case ERROR_FILE_NOT_FOUND:
  case ERROR_PATH_NOT_FOUND:
  case ERROR_INVALID_DRIVE:
  case ERROR_BAD_NETPATH:
  case ERROR_BAD_NET_NAME:
    return ENOENT;
  case ERROR_INVALID_NAME:
    return EINVAL;
  case ERROR_ACCESS_DENIED:
    return EACCES;
  case ERROR_FILE_EXISTS:
  case ERROR_ALREADY_EXISTS:
    return EEXIST;
  case ERROR_DISK_FULL:
    return ENOSPC;
  case ERROR_FILENAME_EXCED_RANGE:
    return ENAMETOOLONG;
  case ERROR_SHARING_VIOLATION:
  case ERROR_LOCK_VIOLATION:
  case ERROR_USER_MAPPED_FILE:
    return EAGAIN;
  default:
    return 0;
  }
}

gboolean
ups_fail_with_code (DWORD code, GError **error)
{
  g_autofree char *words = g_win32_error_message ((int) code);

  errno = errno_of (code);
  if (errno == EAGAIN)
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_AGAIN,
                         _ ("Another program has this file open. Close it there, and try again."));
  else if (errno)
    ups_fail_with_errno (error);
  else
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_FAILED, words);
  return FALSE;
}

/* Sets errno if it fails, and leaves Windows' own code too. */
static HANDLE
open_handle (const char *path, DWORD access, DWORD sharing, DWORD creation, DWORD flags)
{
  wchar_t *wide = ups_path_widen (path);
  HANDLE file = CreateFileW (wide, access, sharing, NULL, creation, flags, NULL);
  DWORD code = GetLastError ();

  g_free (wide);
  if (file == INVALID_HANDLE_VALUE)
    errno = errno_of (code) ? errno_of (code) : EIO;
  SetLastError (code);
  return file;
}

static int
descriptor_of (HANDLE file)
{
  return file == INVALID_HANDLE_VALUE ? -1 : _open_osfhandle ((intptr_t) file, _O_NOINHERIT);
}

HANDLE
ups_file_peek (const char *path, DWORD flags)
{
  return open_handle (path, FILE_READ_ATTRIBUTES, UPS_SHARE_ALL, OPEN_EXISTING,
                      FILE_FLAG_BACKUP_SEMANTICS | flags);
}

/* A device is not asked, since even that would use up a pipe. */
static UpsFileKind
ask (const char *path, BY_HANDLE_FILE_INFORMATION *about)
{
  HANDLE file;
  gboolean known;

  if (ups_path_is_device (path))
    return UPS_FILE_OTHER;
  file = ups_file_peek (path, 0);
  if (file == INVALID_HANDLE_VALUE)
    return UPS_FILE_ABSENT;
  known = GetFileType (file) == FILE_TYPE_DISK && GetFileInformationByHandle (file, about);
  CloseHandle (file);
  return !known                                               ? UPS_FILE_OTHER
         : about->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? UPS_FILE_FOLDER
                                                              : UPS_FILE_REGULAR;
}

UpsFileKind
ups_file_inspect (const char *path, guint64 *size)
{
  BY_HANDLE_FILE_INFORMATION about = { 0 };
  UpsFileKind kind = ask (path, &about);

  *size = (guint64) about.nFileSizeHigh << 32 | about.nFileSizeLow;
  return kind;
}

int
ups_file_open_descriptor (const char *path, int flags, GError **error)
{
  HANDLE file = open_handle (path, flags & O_WRONLY ? GENERIC_WRITE : GENERIC_READ, UPS_SHARE_ALL,
                             flags & O_CREAT ? CREATE_NEW : OPEN_EXISTING, 0);
  int descriptor = descriptor_of (file);

  if (file == INVALID_HANDLE_VALUE)
    ups_fail_with_code (GetLastError (), error);
  else if (descriptor < 0)
    ups_fail_with_errno (error);
  return descriptor;
}

void
ups_file_remove (const char *path)
{
  g_autofree wchar_t *wide = ups_path_widen (path);

  DeleteFileW (wide);
}

/* GLib's call would take the server of a long path for a folder to make. */
void
ups_folder_make (const char *path)
{
  g_autofree char *above = g_path_get_dirname (path);
  g_autofree wchar_t *wide = ups_path_widen (path);

  if (strlen (above) < strlen (path) && ups_file_kind (above) == UPS_FILE_ABSENT)
    ups_folder_make (above);
  CreateDirectoryW (wide, NULL);
}

static gboolean
have_one_path (const char *a, const char *b)
{
  g_autofree char *first = ups_path_resolve (a), *second = ups_path_resolve (b);

  return first && g_strcmp0 (first, second) == 0;
}

gboolean
ups_file_is_same (const char *a, const char *b)
{
  BY_HANDLE_FILE_INFORMATION first = { 0 }, second = { 0 };
  UpsFileKind kind = ask (a, &first);

  if (kind == UPS_FILE_ABSENT || kind == UPS_FILE_OTHER || kind != ask (b, &second))
    return FALSE;
  /* Some network drives give every file the same index, so it is trusted only for hard links. */
  return have_one_path (a, b)
         || (first.nNumberOfLinks > 1 && first.dwVolumeSerialNumber == second.dwVolumeSerialNumber
             && first.nFileIndexHigh == second.nFileIndexHigh
             && first.nFileIndexLow == second.nFileIndexLow);
}

FILE *
ups_file_open_temporary (void)
{
  g_autofree char *name = g_uuid_string_random (),
                  *path = g_strconcat (g_get_tmp_dir (), "\\upsilon-", name, NULL);
  int file = descriptor_of (open_handle (path, GENERIC_READ | GENERIC_WRITE, 0, CREATE_NEW,
                                         FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE));

  return file < 0 ? NULL : _fdopen (file, "w+b");
}

/* Others may only delete it, which its holder does before letting go. */
int
ups_file_lock (const char *path)
{
  return descriptor_of (
      open_handle (path, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_DELETE, OPEN_ALWAYS, 0));
}
