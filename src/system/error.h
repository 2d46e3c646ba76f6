/* Failures with a message for the user. Those of the system itself are in G_FILE_ERROR. */
#pragma once

#include <glib.h>

#define UPS_FAILURE (ups_failure_quark ())
GQuark ups_failure_quark (void);

typedef enum {
  UPS_FAILURE_PLAIN,     /* no caller needs to know more than the message */
  UPS_FAILURE_NOT_FOUND, /* the store has no such record */
  UPS_FAILURE_AMBIGUOUS, /* the decimal mark would settle it; the message is for model code */
} UpsFailure;

/* These set ERROR, and give FALSE. */
gboolean ups_failure (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
gboolean ups_fail_with_errno (GError **error);
