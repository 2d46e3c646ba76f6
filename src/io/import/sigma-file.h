/* A SIGMA file as blocks of “Label: value” lines. */
#pragma once

#include <glib.h>

typedef enum {
  UPS_SIGMA_DEFAULTS,
  UPS_SIGMA_VARIABLES,
  UPS_SIGMA_VERTICES,
  UPS_SIGMA_EDGES,
  UPS_N_SIGMA_SECTIONS
} UpsSigmaSection;

typedef struct {
  guint line;
  char *label, *value;
} UpsSigmaEntry;

typedef struct {
  guint line;
  GArray *entries; /* of UpsSigmaEntry */
} UpsSigmaBlock;

typedef struct {
  GPtrArray *sections[UPS_N_SIGMA_SECTIONS]; /* of UpsSigmaBlock; the defaults are one block */
  guint last_open_line;                      /* the last line, if it has no line end; else 0 */
} UpsSigmaFile;

/* Every block has the labels that a model cannot do without. */
UpsSigmaFile *ups_sigma_file_read (const char *text, GError **error);
void ups_sigma_file_free (UpsSigmaFile *file);

/* For a label that is absent: the block's own line, and "". */
UpsSigmaEntry ups_sigma_entry (const UpsSigmaBlock *block, const char *label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSigmaFile, ups_sigma_file_free)
