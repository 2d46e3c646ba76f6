/* The terminal of the command line. */
#pragma once

#include <glib.h>

/* Whether messages go to a terminal, where a line of progress can be erased again. */
gboolean ups_console_is_terminal (void);
/* From now on the first Ctrl+C is only noted. The second ends the program. */
void ups_console_catch_interrupt (void);
gboolean ups_console_was_interrupted (void);
