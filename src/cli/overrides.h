/* Flags that change a model before it is compiled. Each reports its own usage error. */
#pragma once

#include "cli/cli.h"

/* Sets the run setting KEY, unless GIVEN is NULL. */
UpsExit ups_cli_override_setting (UpsModel *model, const char *key, const char *given);
/* GIVEN is NAME=EXPR, for every context. */
UpsExit ups_cli_override_global (UpsModel *model, const char *given);
