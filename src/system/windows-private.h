/* What the files for Windows share. */
#pragma once

#define WIN32_LEAN_AND_MEAN
#include <glib.h>
#include <windows.h>

#define UPS_SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

/* path-windows.c */
/* PATH in full, in the form that has no limit of length. */
char *ups_path_lengthen (const char *path);
/* The same, for Windows' own calls. */
wchar_t *ups_path_widen (const char *path);
/* Whether PATH is NUL, CON, a pipe or the like. */
gboolean ups_path_is_device (const char *path);

/* file-windows.c */
/* For asking about PATH, which may be a folder, or be held by another program. FLAGS are those of
 * CreateFileW(). Sets errno if it fails. */
HANDLE ups_file_peek (const char *path, DWORD flags);
/* CODE is from GetLastError(). Gives FALSE. */
gboolean ups_fail_with_code (DWORD code, GError **error);

/* console-windows.c */
void ups_console_prepare (void);
