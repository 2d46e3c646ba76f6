/* What paths mean on Windows. */
#include "system/file.h"
#include "system/windows-private.h"

#define LONG_FORM "\\\\?\\"
#define LONG_SHARE LONG_FORM "UNC\\"
#define DEVICE_FORM "\\\\.\\"
/* In UTF-16 units, with the zero at its end. */
#define LONGEST_PATH 32768

/* NULL if a call that was to fill WIDE has given this LENGTH. */
static char *
narrow (const wchar_t *wide, DWORD length)
{
  return length > 0 && length < LONGEST_PATH ? g_utf16_to_utf8 (wide, -1, NULL, NULL, NULL) : NULL;
}

static wchar_t *
widen (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  return g_utf8_to_utf16 (valid, -1, NULL, NULL, NULL);
}

char *
ups_path_lengthen (const char *path)
{
  g_autofree wchar_t *given = widen (path), *wide = g_new (wchar_t, LONGEST_PATH);
  g_autofree char *full = narrow (wide, GetFullPathNameW (given, LONGEST_PATH, wide, NULL));

  if (!full)
    return g_strdup (path);
  if (g_str_has_prefix (full, LONG_FORM) || g_str_has_prefix (full, DEVICE_FORM))
    return g_steal_pointer (&full);
  return g_str_has_prefix (full, "\\\\") ? g_strconcat (LONG_SHARE, full + 2, NULL)
                                         : g_strconcat (LONG_FORM, full, NULL);
}

static char *
shorten (const char *path)
{
  if (g_str_has_prefix (path, LONG_SHARE))
    return g_strconcat ("\\\\", path + strlen (LONG_SHARE), NULL);
  return g_strdup (g_str_has_prefix (path, LONG_FORM) ? path + strlen (LONG_FORM) : path);
}

wchar_t *
ups_path_widen (const char *path)
{
  g_autofree char *full = ups_path_lengthen (path);

  return widen (full);
}

gboolean
ups_path_is_device (const char *path)
{
  g_autofree char *full = ups_path_lengthen (path);

  return g_str_has_prefix (full, DEVICE_FORM);
}

char *
ups_path_resolve (const char *path)
{
  HANDLE file = ups_file_peek (path, 0);
  g_autofree wchar_t *wide = g_new (wchar_t, LONGEST_PATH);
  g_autofree char *real = NULL;

  if (file == INVALID_HANDLE_VALUE)
    return NULL;
  real = narrow (wide, GetFinalPathNameByHandleW (file, wide, LONGEST_PATH, 0));
  CloseHandle (file);
  /* Some drives, such as those of virtual machines, cannot tell. */
  if (!real)
    real = ups_path_lengthen (path);
  return shorten (real);
}

/* A colon names a drive or a hidden stream, and Windows drops the dots and spaces at the end of a
 * name. A device is there in every folder, with any ending. */
static gboolean
is_plain_name (const char *name)
{
  return !g_regex_match_simple (
      "[\\x01-\\x1F:*?\"<>|]|[. ]$|^(CON|CONIN\\$|CONOUT\\$|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) "
      "*(\\.|$)",
      name, G_REGEX_CASELESS, 0);
}

/* A junction or a link, but not what OneDrive puts in the place of a file that is not fetched. */
static gboolean
leads_elsewhere (const char *path)
{
  g_autofree wchar_t *wide = ups_path_widen (path);
  DWORD attributes = GetFileAttributesW (wide);
  FILE_ATTRIBUTE_TAG_INFO about = { 0 };
  HANDLE file;

  if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_REPARSE_POINT))
    return FALSE;
  file = ups_file_peek (path, FILE_FLAG_OPEN_REPARSE_POINT);
  if (file != INVALID_HANDLE_VALUE) {
    GetFileInformationByHandleEx (file, FileAttributeTagInfo, &about, sizeof about);
    CloseHandle (file);
  }
  return about.ReparseTag == 0 || IsReparseTagNameSurrogate (about.ReparseTag);
}

/* To follow a link to another machine would already give that one the user's name. */
gboolean
ups_path_is_ordinary (const char *folder, const char *path)
{
  g_auto (GStrv) names = g_strsplit (path + strlen (folder), G_DIR_SEPARATOR_S, -1);
  g_autofree char *reached = g_strdup (folder);

  for (guint i = 0; names[i]; i++) {
    g_autofree char *above = reached;

    reached = g_build_filename (above, names[i], NULL);
    if (*names[i] && (!is_plain_name (names[i]) || leads_elsewhere (reached)))
      return FALSE;
  }
  return TRUE;
}

char *
ups_path_of_program (void)
{
  g_autofree wchar_t *wide = g_new (wchar_t, LONGEST_PATH);

  return narrow (wide, GetModuleFileNameW (NULL, wide, LONGEST_PATH));
}

char *
ups_path_of_messages (void)
{
  g_autofree char *top = g_win32_get_package_installation_directory_of_module (NULL);

  return g_build_filename (top ? top : "", "share", "locale", NULL);
}
