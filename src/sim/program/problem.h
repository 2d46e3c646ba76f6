/* Something wrong with a model, found by its check or while it runs, and where. */
#pragma once

#include "model/field.h"
#include "model/model.h"

typedef enum { UPS_SEVERITY_WARNING, UPS_SEVERITY_ERROR } UpsSeverity;

typedef struct {
  UpsSeverity severity;
  UpsId item;            /* the event, edge, global… at fault */
  const UpsField *field; /* NULL for the item as a whole */
  char *member;          /* which argument or context value, or NULL */
  guint line, column;    /* within the field, from 1; 0 if unknown */
  char *place;           /* all of the above in words: event “Serve”, code, line 2, column 1 */
  char *message;         /* what is wrong, in sentences */
  char *moment;          /* at run time: the clock, context, replication and seed; else NULL */
  char *unknown_name;    /* that a new global would cure, or NULL */
} UpsProblem;

/* A field of an item; KEY and MEMBER may be NULL. */
typedef struct {
  UpsId item;
  const char *key;
  const char *member;
  guint line, column;
} UpsPlace;

UpsProblem *ups_problem_new (UpsSeverity severity, const UpsModel *model, UpsPlace place,
                             const char *message);
UpsProblem *ups_problem_copy (const UpsProblem *problem);
void ups_problem_free (UpsProblem *problem);
/* The place, the message and the moment as one text. */
char *ups_problem_format (const UpsProblem *problem);

/* An array that owns its problems. */
GPtrArray *ups_problems_new (void);
/* Adds REMARKS, of UpsRemark, as warnings. */
void ups_problems_add_remarks (GPtrArray *problems, const UpsModel *model,
                               const GPtrArray *remarks);
const UpsProblem *ups_problems_first_error (const GPtrArray *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsProblem, ups_problem_free)
