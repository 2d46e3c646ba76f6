/* SIGMA's expressions as model code. */
#pragma once

#include "io/import/importer.h"

typedef struct {
  UpsGlobal *global;
  const char *spelling;  /* as declared */
  guint dimensions;      /* 0, 1 or 2 */
  guint32 rows, columns; /* as declared */
} UpsSigmaVariable;

/* Functions that the import writes into the definitions if they are used. */
typedef enum {
  UPS_HELPER_NONE,
  UPS_HELPER_ERL,
  UPS_HELPER_BET,
  UPS_HELPER_DISK,
  UPS_HELPER_PUT,
  UPS_HELPER_GET,
  UPS_HELPER_SAMPLE,
  UPS_HELPER_AVE,
  UPS_HELPER_TAV,
  UPS_HELPER_VAR,
  UPS_HELPER_ASK,
  UPS_HELPER_PAUSE,
  UPS_N_HELPERS
} UpsSigmaHelper;

typedef struct {
  UpsImporter *importer;
  GHashTable *variables;              /* owns each UpsSigmaVariable, by its spelling */
  GHashTable *folded;                 /* the same, by that in capitals */
  GHashTable *events, *folded_events; /* likewise */
  GHashTable *names;                  /* of the globals */
  GHashTable *tables; /* the spellings of those of size “r,1” that are used with two subscripts */
  GHashTable *doubts; /* that are raised once for a model */
  GPtrArray *sampled; /* the code of what AVE, TAV and VAR ask about */
  gboolean helpers[UPS_N_HELPERS];
  const UpsItem *item; /* where the text comes from */
  const char *key;
} UpsSigmaScope;

typedef enum {
  UPS_SIGMA_NUMBER,
  UPS_SIGMA_CONDITION, /* blank if it always holds */
  UPS_SIGMA_CHANGE,
  UPS_SIGMA_TARGET, /* something to assign */
} UpsSigmaRole;

typedef struct {
  char *code; /* if it has failed, code that fails the check and keeps the original */
  gboolean failed, has_effects;
  const UpsSigmaVariable *variable; /* of a target */
  double subscripts[2];             /* of a target; NAN unless they are plain numbers */
} UpsSigmaCode;

/* Remarks on whatever fails, or relies on an unconfirmed rule. */
UpsSigmaCode ups_sigma_translate (UpsSigmaScope *scope, const char *text, UpsSigmaRole role);
/* At the commas outside brackets, without blank parts at the end. */
GStrv ups_sigma_split (const char *text);
/* Remarks that the present place relies on RULE, which SIGMA's own output has not confirmed. */
void ups_sigma_doubt (const UpsSigmaScope *scope, const char *rule);

/* sigma-names.c */
/* A name like WANTED that is valid in code, and neither built in nor among TAKEN. */
char *ups_sigma_free_name (const UpsSigmaScope *scope, const char *wanted, GPtrArray *taken);
/* ROWS and COLUMNS are as SIGMA gives them. NULL if the name is taken. */
UpsSigmaVariable *ups_sigma_declare (UpsSigmaScope *scope, const char *spelling, UpsHolds storage,
                                     guint32 rows, guint32 columns);
const UpsSigmaVariable *ups_sigma_find_variable (const UpsSigmaScope *scope, const char *spelling);

/* sigma-helpers.c */
void ups_sigma_write_helpers (UpsSigmaScope *scope);
/* TEXT as a string of model code. */
char *ups_sigma_quote (const char *text);

static inline void
ups_sigma_code_clear (UpsSigmaCode *code)
{
  g_free (code->code);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (UpsSigmaCode, ups_sigma_code_clear)
