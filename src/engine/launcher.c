/* The start of every engine file. It unpacks the rest into a private folder and then becomes
 * upsilon-cli, so the process id, signals and exit status need no passing on.
 *
 * It is linked statically against the C library alone, so it has neither GLib nor translations. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/engine-file.h"

/* As upsilon-cli's. */
enum { EXIT_BAD_MODEL = 2, EXIT_RUN_FAILED = 3 };

typedef struct {
  const char *entries, *end;
  const char *refusal; /* why the first folder that was there would not do */
  char *folder;
  pid_t cleaner;
  int lifeline;
} Engine;

__attribute__ ((noreturn, format (printf, 2, 3))) static void
die (int status, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  (void) fprintf (stderr, "%s: error: ", program_invocation_name);
  (void) vfprintf (stderr, format, args);
  (void) fputc ('\n', stderr);
  va_end (args);
  exit (status);
}

/* Nothing is freed: this process is about to be replaced. */
__attribute__ ((format (printf, 1, 2))) static char *
text (const char *format, ...)
{
  va_list args;
  char *made;

  va_start (args, format);
  if (vasprintf (&made, format, args) < 0)
    die (EXIT_RUN_FAILED, "There is not enough memory.");
  va_end (args);
  return made;
}

__attribute__ ((noreturn)) static void
die_damaged (void)
{
  die (EXIT_BAD_MODEL, "This engine is damaged or cut off. Copy it or make it again.");
}

static void
read_self (Engine *engine, const char *path)
{
  int file = open (path, O_RDONLY | O_CLOEXEC);
  UpsEngineTrailer trailer;
  struct stat status;
  const char *data;
  size_t size;

  if (file < 0 || fstat (file, &status) != 0
      || (data = mmap (NULL, status.st_size, PROT_READ, MAP_PRIVATE, file, 0)) == MAP_FAILED)
    die (EXIT_BAD_MODEL, "The engine cannot read its own file: %s.", strerror (errno));
  close (file);
  size = status.st_size - sizeof trailer;
  memcpy (&trailer, data + size, sizeof trailer);
  if (memcmp (trailer.magic, UPS_ENGINE_MAGIC, sizeof trailer.magic) != 0 || trailer.entries >= size
      || trailer.checksum
             != ups_engine_checksum (data, size + offsetof (UpsEngineTrailer, checksum)))
    die_damaged ();
  engine->entries = data + trailer.entries;
  engine->end = data + size;
}

static bool
write_file (char *path, size_t folder_length, const char *data, size_t size)
{
  int file;

  for (char *slash = path + folder_length; (slash = strchr (slash + 1, '/'));) {
    *slash = '\0';
    if (mkdir (path, 0700) != 0 && errno != EEXIST)
      return false;
    *slash = '/';
  }
  file = open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0700);
  while (file >= 0 && size > 0) {
    ssize_t written = write (file, data, size);

    if (written < 0) {
      close (file);
      return false;
    }
    data += written;
    size -= written;
  }
  return file >= 0 && close (file) == 0;
}

static bool
unpack (const Engine *engine)
{
  for (const char *at = engine->entries; at < engine->end;) {
    const char *name = at + sizeof (UpsEngineEntry);
    UpsEngineEntry entry;

    /* The trailer is longer than an entry's head, so this stays within the file. */
    memcpy (&entry, at, sizeof entry);
    if (name >= engine->end || entry.name_size > (size_t) (engine->end - name)
        || entry.size > engine->end - name - entry.name_size
        || strnlen (name, entry.name_size) + 1 != entry.name_size
        || strstr (text ("/%s/", name), "/../"))
      die_damaged ();
    if (!write_file (text ("%s/%s", engine->folder, name), strlen (engine->folder),
                     name + entry.name_size, entry.size))
      return false;
    at = name + entry.name_size + entry.size;
  }
  return true;
}

static int
remove_entry (const char *path, __attribute__ ((unused)) const struct stat *status,
              __attribute__ ((unused)) int kind, __attribute__ ((unused)) struct FTW *place)
{
  (void) remove (path);
  return 0;
}

/* The cleaner waits for the other end of a pipe to close, which even SIGKILL brings about. It has
 * its signals blocked and a session of its own, so that what ends the run does not end it. */
static bool
start_cleaner (Engine *engine)
{
  int ends[2];
  char nothing;

  if (pipe (ends) != 0 || (engine->cleaner = fork ()) < 0)
    return false;
  if (engine->cleaner == 0) {
    close (ends[1]);
    setsid ();
    while (read (ends[0], &nothing, 1) > 0)
      continue;
    nftw (engine->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    _exit (0);
  }
  /* A standard stream may be closed, and the pipe must not take its place. */
  engine->lifeline = fcntl (ends[1], F_DUPFD, STDERR_FILENO + 1);
  close (ends[0]);
  close (ends[1]);
  return true;
}

static void
make_folder (Engine *engine, const char *parent)
{
  sigset_t all, before;

  sigfillset (&all);
  sigprocmask (SIG_SETMASK, &all, &before);
  engine->folder = mkdtemp (text ("%s/upsilon-engine-XXXXXX", parent[1] ? parent : ""));
  if (engine->folder && !start_cleaner (engine)) {
    int cause = errno;

    rmdir (engine->folder);
    die (EXIT_RUN_FAILED, "The engine cannot start a process: %s.", strerror (cause));
  }
  sigprocmask (SIG_SETMASK, &before, NULL);
}

/* NULL if it is unpacked, or else why not. */
static const char *
unpack_below (Engine *engine, const char *parent, const struct stat *status, bool trusted)
{
  struct statvfs volume;
  const char *cause;

  /* The loader would take these for parts of its own syntax. */
  if (strpbrk (parent, ":;$"))
    return "Its path holds one of : ; $";
  if (statvfs (parent, &volume) == 0 && volume.f_flag & ST_NOEXEC)
    return "Programs may not run from it";
  if (!trusted && (status->st_mode & (S_IWOTH | S_ISVTX)) == S_IWOTH)
    return "Any user could replace what is put there";
  make_folder (engine, parent);
  if (!engine->folder)
    return strerror (errno);
  if (unpack (engine))
    return NULL;
  cause = strerror (errno);
  close (engine->lifeline);
  waitpid (engine->cleaner, NULL, 0);
  return cause;
}

static bool
try_folder (Engine *engine, const char *path, bool trusted)
{
  char parent[PATH_MAX];
  struct stat status;
  const char *cause;

  if (!path || !realpath (path, parent) || stat (parent, &status) != 0 || !S_ISDIR (status.st_mode))
    return false;
  cause = unpack_below (engine, parent, &status, trusted);
  if (cause && !engine->refusal)
    engine->refusal = text (" “%s”: %s.", parent, cause);
  return !cause;
}

static void
unpack_somewhere (Engine *engine, const char *self)
{
  const char *usual[] = { "/tmp",          getenv ("XDG_RUNTIME_DIR"),
                          "/var/tmp",      "/dev/shm",
                          getenv ("HOME"), "." };
  glob_t others;

  if (try_folder (engine, getenv ("TMPDIR"), true))
    return;
  for (size_t i = 0; i < sizeof usual / sizeof *usual; i++)
    if (try_folder (engine, usual[i], false))
      return;
  /* Whoever can write here could as well replace the engine itself. */
  if (try_folder (engine, dirname (text ("%s", self)), true))
    return;
  if (glob ("/{,*/}", GLOB_BRACE, NULL, &others) == 0)
    for (size_t i = 0; i < others.gl_pathc; i++)
      if (try_folder (engine, others.gl_pathv[i], false))
        return;
  die (EXIT_RUN_FAILED,
       "The engine found no folder to unpack itself in.%s Set TMPDIR to one with %zu MiB free.",
       engine->refusal ? engine->refusal : "",
       ((size_t) (engine->end - engine->entries) >> 20) + 1);
}

static char *
unpacked (const Engine *engine, const char *name)
{
  return text ("%s/%s", engine->folder, name);
}

static void
set_environment (const Engine *engine, const char *self)
{
  /* This machine's own libraries and plug-ins may need another C library than the engine's. */
  static const char *const foreign[] = { "LD_PRELOAD", "LD_AUDIT", "GIO_EXTRA_MODULES",
                                         "GIO_USE_TLS", "FONTCONFIG_SYSROOT" };
  const char *settings[][2] = {
    { "GCONV_PATH", unpacked (engine, UPS_ENGINE_CONVERTERS) },
    { "GIO_MODULE_DIR", unpacked (engine, UPS_ENGINE_MODULES) },
    { "FONTCONFIG_FILE", unpacked (engine, UPS_ENGINE_FONT_SETTINGS) },
    /* A trace waits in a temporary file, and there may be no /tmp. */
    { "TMPDIR", engine->folder },
    { "XDG_CACHE_HOME", engine->folder },
    /* For GLib, which finds no locale on a bare machine. */
    { "CHARSET", "UTF-8" },
    { UPS_ENGINE_ENV_FILE, self },
    { UPS_ENGINE_ENV_FOLDER, engine->folder },
    { UPS_ENGINE_ENV_MODEL, unpacked (engine, engine->entries + sizeof (UpsEngineEntry)) },
    { UPS_ENGINE_ENV_CLEANER, text ("%d %d", engine->cleaner, engine->lifeline) },
  };

  for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
    unsetenv (foreign[i]);
  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
    setenv (settings[i][0], settings[i][1], true);
}

/* The program's first argument is the name that the engine was called by. */
__attribute__ ((noreturn)) static void
become_program (const Engine *engine, int argc, char **argv)
{
  const char *start[] = { unpacked (engine, UPS_ENGINE_LOADER), "--inhibit-cache", "--library-path",
                          unpacked (engine, UPS_ENGINE_LIBRARIES),
                          unpacked (engine, UPS_ENGINE_PROGRAM) };
  size_t count = sizeof start / sizeof *start;
  char **words = calloc (count + argc + 1, sizeof *words);

  if (words) {
    memcpy (words, start, sizeof start);
    memcpy (words + count, argv, argc * sizeof *argv);
    execv (words[0], words);
  }
  die (EXIT_RUN_FAILED,
       "The engine cannot start: %s. Set TMPDIR to a folder where programs may run.",
       strerror (errno));
}

int
main (int argc, char **argv)
{
  /* Without /proc, the kernel still tells by which path it was asked for the file. */
  const char *path = access ("/proc/self/exe", F_OK) == 0 ? "/proc/self/exe"
                                                          : (const char *) getauxval (AT_EXECFN);
  const char *real = realpath (path, NULL), *self = real ? real : argv[0];
  mode_t mask = umask (077);
  Engine engine = { NULL };

  read_self (&engine, path);
  unpack_somewhere (&engine, self);
  umask (mask);
  set_environment (&engine, self);
  become_program (&engine, argc, argv);
}
