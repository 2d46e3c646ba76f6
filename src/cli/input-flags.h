/* The flags that say what may reach a run from outside. */
#pragma once

#include "cli/results.h"

typedef struct {
  char *answers_path, *factor; /* these three are NULL unless given */
  GStrv host_names;

  UpsHosts *hosts;
  UpsAnswers *answers;
} UpsInputFlags;

#define UPS_INPUT_OPTIONS(flags)                                                         \
  UPS_TEXT_OPTION ("answers", &(flags)->answers_path,                                    \
                   N_ ("Answer the model's questions from this file"), N_ ("FILE.csv")), \
      { "allow-http",                                                                    \
        0,                                                                               \
        0,                                                                               \
        G_OPTION_ARG_FILENAME_ARRAY,                                                     \
        &(flags)->host_names,                                                            \
        N_ ("Let the model contact this host"),                                          \
        N_ ("HOST[:PORT]") },                                                            \
      UPS_TEXT_OPTION ("real-time", &(flags)->factor,                                    \
                       N_ ("Move the clock by this much in each second"), N_ ("FACTOR"))

void ups_input_flags_clear (UpsInputFlags *flags);
/* Fills in OPTIONS for a batch of MODEL, with what FLAGS then own. */
UpsExit ups_input_flags_apply (UpsInputFlags *flags, const UpsModel *model,
                               UpsBatchOptions *options);
