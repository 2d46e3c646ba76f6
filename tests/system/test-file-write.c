/* Writing over a file keeps what makes it that file, and no failure loses its contents. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <ftw.h>
#include <glib/gstdio.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "support.h"
#include "system/file.h"

#define AUTHOR 4001
#define COLLEAGUE 4002
#define TEAM 4000
#define ACL "system.posix_acl_access"
#define KIB ((gsize) 1024)

/* As Linux stores it: the owner and user 4002 may read and write, and nobody else anything. */
static const char acl[] = "\2\0\0\0"
                          "\1\0\6\0\xFF\xFF\xFF\xFF"
                          "\2\0\6\0\xA2\x0F\0\0"
                          "\4\0\0\0\xFF\xFF\xFF\xFF"
                          "\x10\0\6\0\xFF\xFF\xFF\xFF"
                          "\x20\0\0\0\xFF\xFF\xFF\xFF";

static void
assert_holds (const char *path, const char *wanted)
{
  g_autofree char *text = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &text, &size, NULL));
  g_assert_cmpmem (text, size, wanted, strlen (wanted));
}

static GStatBuf
status_of (const char *path)
{
  GStatBuf status;

  g_assert_no_errno (g_stat (path, &status));
  return status;
}

static void
save (const char *path, const char *text)
{
  g_autoptr (GError) error = NULL;

  ups_file_replace (path, text, strlen (text), &error);
  g_assert_no_error (error);
  assert_holds (path, text);
}

static GError *
fail_to_save (const char *path, const char *text, GFileError code)
{
  GError *error = NULL;

  g_assert_false (ups_file_replace (path, text, strlen (text), &error));
  g_assert_error (error, G_FILE_ERROR, (int) code);
  return error;
}

static void
become (uid_t user)
{
  g_assert_no_errno (setresuid (user, user, 0));
}

static gboolean
give_to_author (const char *path, int mode)
{
  if (geteuid () != 0 || chown (path, AUTHOR, TEAM) != 0) {
    g_test_skip ("only root can act as other users");
    return FALSE;
  }
  g_assert_no_errno (g_chmod (path, mode));
  return TRUE;
}

static void
assert_is_authors (const char *path, guint mode)
{
  g_assert_cmpuint (status_of (path).st_uid, ==, AUTHOR);
  g_assert_cmpuint (status_of (path).st_gid, ==, TEAM);
  g_assert_cmpuint (status_of (path).st_mode & 07777, ==, mode);
}

static gboolean
mount_on (const char *source, const char *place, const char *type, int flags, const char *options)
{
  if (unshare (CLONE_NEWNS) == 0) {
    (void) mount (NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL);
    if (mount (source, place, type, flags, options) == 0)
      return TRUE;
  }
  g_test_skip ("this user cannot mount");
  return FALSE;
}

static void
test_hard_links (void)
{
  g_assert_no_errno (link ("model", "twin"));
  save ("model", "longer than before");
  assert_holds ("twin", "longer than before");
  save ("twin", "short");
  assert_holds ("model", "short");
  save ("twin", "");
  assert_holds ("model", "");
  g_assert_cmpuint (count_files ("."), ==, 2);
}

static void
test_symbolic_links (void)
{
  g_assert_no_errno (g_mkdir ("inner", 0700));
  g_assert_no_errno (symlink ("inner/second", "first"));
  g_assert_no_errno (symlink ("../new", "inner/second"));
  save ("first", "made");
  assert_holds ("new", "made");
  g_assert_cmpuint (status_of ("new").st_mode & 0777, ==, 0644);
  save ("first", "changed");
  assert_holds ("new", "changed");

  g_assert_no_errno (symlink ("loop", "loop"));
  g_error_free (fail_to_save ("loop", "new", G_FILE_ERROR_LOOP));
  g_assert_no_errno (symlink ("nowhere/new", "lost"));
  g_error_free (fail_to_save ("lost", "new", G_FILE_ERROR_NOENT));
  g_error_free (fail_to_save ("inner", "new", G_FILE_ERROR_INVAL));
}

static void
test_longest_name (void)
{
  g_autofree char *name = g_strnfill (255, 'x');

  save (name, "first");
  save (name, "second");
}

static void
test_attributes (void)
{
  ino_t before = status_of ("model").st_ino;
  char value[sizeof acl];

  if (setxattr ("model", "user.note", "mine", 4, 0) != 0
      || setxattr ("model", ACL, acl, sizeof acl - 1, 0) != 0) {
    g_test_skip ("this file system has no extended attributes");
    return;
  }
  save ("model", "new");
  g_assert_cmpuint (status_of ("model").st_ino, !=, before);
  g_assert_cmpmem (value, getxattr ("model", "user.note", value, sizeof value), "mine", 4);
  g_assert_cmpmem (value, getxattr ("model", ACL, value, sizeof value), acl, sizeof acl - 1);

  /* Nor does a file gain the list that its folder gives to new ones. */
  save ("plain", "old");
  g_assert_no_errno (setxattr (".", "system.posix_acl_default", acl, sizeof acl - 1, 0));
  save ("plain", "new");
  g_assert_cmpint (getxattr ("plain", ACL, NULL, 0), ==, -1);
  g_assert_cmpuint (status_of ("plain").st_mode & 0777, ==, 0644);
}

static void
test_owner_and_group (void)
{
  if (!give_to_author ("model", 02676))
    return;
  save ("model", "by root");
  assert_is_authors ("model", 02676);
  g_assert_no_errno (g_chmod ("model", 0666));
  become (COLLEAGUE);
  save ("model", "by a colleague");
  become (0);
  assert_is_authors ("model", 0666);
  g_assert_cmpuint (count_files ("."), ==, 1);
}

static void
test_permissions_are_obeyed (void)
{
  if (!give_to_author ("model", 0644))
    return;
  become (COLLEAGUE);
  g_error_free (fail_to_save ("model", "new", G_FILE_ERROR_ACCES));
  become (0);
  assert_holds ("model", "old");
}

static void
test_closed_folder (void)
{
  if (!give_to_author ("model", 0666))
    return;
  g_assert_no_errno (g_chmod (".", 0755));
  become (COLLEAGUE);
  save ("model", "new");
  g_error_free (fail_to_save ("other", "new", G_FILE_ERROR_ACCES));
  become (0);
  assert_is_authors ("model", 0666);
  g_assert_cmpuint (count_files ("../state/upsilon"), ==, 0);
}

static void
test_two_saves_do_not_mix (void)
{
  int other = g_open ("model", O_WRONLY, 0);

  g_assert_no_errno (link ("model", "twin"));
  g_assert_no_errno (flock (other, LOCK_EX));
  g_error_free (fail_to_save ("model", "new", G_FILE_ERROR_AGAIN));
  assert_holds ("model", "old");
  g_assert_true (g_close (other, NULL));
  save ("model", "new");
}

static void
test_mounted_file (void)
{
  save ("place", "");
  if (!mount_on ("model", "place", NULL, MS_BIND, NULL))
    return;
  save ("place", "new");
  g_assert_no_errno (umount ("place"));
  assert_holds ("model", "new");
}

static void
test_full_disk (void)
{
  g_autofree char *fits_once = g_strnfill (160 * KIB, 'a'), *too_long = g_strnfill (300 * KIB, 'b');
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;

  g_assert_no_errno (g_mkdir ("disk", 0700));
  if (!mount_on ("tmpfs", "disk", "tmpfs", 0, "size=256k"))
    return;
  save ("disk/model", "old");
  g_error_free (fail_to_save ("disk/model", too_long, G_FILE_ERROR_NOSPC));
  g_assert_no_errno (link ("disk/model", "disk/twin"));
  g_error_free (fail_to_save ("disk/model", too_long, G_FILE_ERROR_NOSPC));
  g_error_free (fail_to_save ("disk/model", fits_once, G_FILE_ERROR_NOSPC));
  assert_holds ("disk/twin", "old");
  g_assert_cmpuint (count_files ("disk"), ==, 2);

  /* A hole needs room to be written over, and so the copying fails half way. */
  g_assert_no_errno (truncate ("disk/model", 160 * KIB));
  error = fail_to_save ("disk/model", fits_once, G_FILE_ERROR_NOSPC);
  words = g_regex_split_simple ("“(disk/model\\.\\w{6}\\.whole)”", error->message, 0, 0);
  g_assert_cmpuint (g_strv_length (words), ==, 3);
  assert_holds (words[1], fits_once);
  g_assert_no_errno (umount ("disk"));
}

/* Each test starts in a folder of its own that is open to all, with one file. */
static void
run_in_folder (gconstpointer test)
{
  char name[] = "XXXXXX";

  g_assert_nonnull (g_mkdtemp (name));
  g_assert_no_errno (g_chmod (name, 0777));
  g_assert_no_errno (g_chdir (name));
  save ("model", "old");
  ((GTestFunc) test) ();
  g_assert_no_errno (g_chdir (".."));
}

static int
remove_entry (const char *path, G_GNUC_UNUSED const struct stat *status, G_GNUC_UNUSED int kind,
              G_GNUC_UNUSED struct FTW *place)
{
  return g_remove (path);
}

int
main (int argc, char **argv)
{
  g_autofree char *top = g_dir_make_tmp (NULL, NULL);
  int status;

  g_setenv ("XDG_STATE_HOME", "../state", TRUE);
  g_test_init (&argc, &argv, NULL);
  umask (022);
  g_assert_no_errno (g_chmod (top, 0777));
  g_assert_no_errno (g_chdir (top));
  g_test_add_data_func ("/write/hard-links", test_hard_links, run_in_folder);
  g_test_add_data_func ("/write/symbolic-links", test_symbolic_links, run_in_folder);
  g_test_add_data_func ("/write/longest-name", test_longest_name, run_in_folder);
  g_test_add_data_func ("/write/attributes", test_attributes, run_in_folder);
  g_test_add_data_func ("/write/owner-and-group", test_owner_and_group, run_in_folder);
  g_test_add_data_func ("/write/permissions", test_permissions_are_obeyed, run_in_folder);
  g_test_add_data_func ("/write/closed-folder", test_closed_folder, run_in_folder);
  g_test_add_data_func ("/write/two-saves", test_two_saves_do_not_mix, run_in_folder);
  g_test_add_data_func ("/write/mounted-file", test_mounted_file, run_in_folder);
  g_test_add_data_func ("/write/full-disk", test_full_disk, run_in_folder);
  status = g_test_run ();
  g_assert_no_errno (nftw (top, remove_entry, 8, FTW_DEPTH | FTW_PHYS));
  return status;
}
