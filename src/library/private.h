/* What the two halves of libupsilon share. */
#pragma once

#include "library/upsilon.h"
#include "sim/program/program.h"

struct UpsilonModel {
  char *folder;
  GPtrArray *contexts; /* of char * */
  GPtrArray *remarks;  /* of UpsProblem *, from its import */

  GMutex mutex; /* for the rest, which a change replaces */
  UpsProgram *program;
  GPtrArray *warnings; /* of UpsProblem * */
  gsize memory_limit;
};

/* Sets *ERROR, unless ERROR is NULL, and gives -1. */
int ups_library_fail (char **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* The same with the errors among PROBLEMS, one a line. */
int ups_library_fail_with (char **error, const GPtrArray *problems);
/* The same because MODEL has no such item. */
int ups_library_fail_missing (char **error, const UpsModel *model, UpsItemKind kind,
                              const char *name);
