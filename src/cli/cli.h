/* The commands of upsilon-cli, and what they share. */
#pragma once

#include "sim/program/program.h"

typedef enum {
  UPS_EXIT_OK = 0,
  UPS_EXIT_USAGE = 1,
  UPS_EXIT_BAD_MODEL = 2,
  UPS_EXIT_RUN_FAILED = 3,
} UpsExit;

/* Text is taken as raw bytes, which are UTF-8 even where the locale is C. */
#define UPS_TEXT_OPTION(name, place, help, value)         \
  {                                                       \
    name, 0, 0, G_OPTION_ARG_FILENAME, place, help, value \
  }

/* ARGUMENTS start with the command's own name. */
UpsExit ups_command_check (char ***arguments);
UpsExit ups_command_convert (char ***arguments);
UpsExit ups_command_engine (char ***arguments);
UpsExit ups_command_export (char ***arguments);
UpsExit ups_command_fit (char ***arguments);

UpsExit ups_command_merge (char ***arguments);
UpsExit ups_command_race (char ***arguments);
UpsExit ups_command_run (char ***arguments);
UpsExit ups_command_steady (char ***arguments);
UpsExit ups_command_stored (char ***arguments);

/* These write TEXT for people: control characters in it, which may come from a stranger's model,
 * cannot command the terminal. */
void ups_cli_say (const char *text);
void ups_cli_complain (const char *format, ...) G_GNUC_PRINTF (1, 2);
UpsExit ups_cli_usage_error (const char *format, ...) G_GNUC_PRINTF (1, 2);
char *ups_cli_defuse (const char *text);
/* Takes a line of progress off the terminal. */
void ups_cli_erase_line (void);
/* To standard output, as it is. */
UpsExit ups_cli_output (const char *text);
void ups_cli_report (const char *path, const GPtrArray *problems);

/* Parses a command's options. Returns its one MODEL, or NULL after a usage error. With OUT, the
 * command takes an output file too. An engine takes no MODEL, and returns the one that it holds. */
char *ups_cli_parse (char ***arguments, const char *summary, const GOptionEntry *entries,
                     char **out);
/* The same for a command that takes other words, which USAGE names. Returns them all. */
GStrv ups_cli_parse_any (char ***arguments, const char *summary, const GOptionEntry *entries,
                         const char *usage);
/* Finds out before the work that its result could not be written. PATH may be NULL. */
UpsExit ups_cli_check_destination (const char *model_path, const char *path);
/* These refuse a PATH that is INPUT, or one of the model's data files. PATH and INPUT may be NULL.
 */
UpsExit ups_cli_spare (const char *input, const char *path);
UpsExit ups_cli_spare_data (const char *model_path, const UpsModel *model, const char *path);
/* Where to look for the data files of FOLDER after this program has ended. For an engine, whose own
 * are gone by then, that is beside it. */
char *ups_cli_dup_lasting_folder (const char *folder);
/* These report what is wrong, and return NULL. */
UpsModel *ups_cli_load (const char *path);
UpsProgram *ups_cli_compile (const char *path, const UpsModel *model);
