#include "system/console.h"

#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;

static void
on_interrupt (G_GNUC_UNUSED int signal)
{
  interrupted = TRUE;
}

gboolean
ups_console_is_terminal (void)
{
  return isatty (STDERR_FILENO);
}

void
ups_console_catch_interrupt (void)
{
  struct sigaction action = { .sa_handler = on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART };

  sigaction (SIGINT, &action, NULL);
}

gboolean
ups_console_was_interrupted (void)
{
  return interrupted;
}
