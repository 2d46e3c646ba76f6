#include <fcntl.h>
#include <io.h>
#include <stdio.h>

#include "system/console.h"
#include "system/windows-private.h"

#define BUFFER_SIZE 65536

static gint catching, interrupted;
/* Of the console, which outlives the program; 0 if there is none. */
static UINT former_code_page;

static void
restore_code_page (void)
{
  if (former_code_page)
    SetConsoleOutputCP (former_code_page);
}

/* Windows calls it on a thread of its own, and ends the program unless it gives TRUE. */
static BOOL WINAPI
on_control (DWORD event)
{
  if (event == CTRL_C_EVENT && g_atomic_int_get (&catching)
      && g_atomic_int_compare_and_exchange (&interrupted, FALSE, TRUE))
    return TRUE;
  restore_code_page ();
  return FALSE;
}

/* GLib's own would convert the text to an old code page. */
static void
print (const char *text)
{
  (void) fputs (text, stdout);
  (void) fflush (stdout);
}

void
ups_console_prepare (void)
{
  FILE *const streams[] = { stdin, stdout, stderr };

  /* The window has none of them, unless its starter has passed them on. */
  for (guint i = 0; i < G_N_ELEMENTS (streams); i++)
    if (_fileno (streams[i]) >= 0) {
      _setmode (_fileno (streams[i]), _O_BINARY);
      /* Without a buffer, a console would get the bytes of one letter one by one. */
      (void) setvbuf (streams[i], NULL, _IOFBF, BUFFER_SIZE);
    }
  g_set_print_handler (print);
  former_code_page = GetConsoleOutputCP ();
  SetConsoleOutputCP (CP_UTF8);
  (void) atexit (restore_code_page);
  SetConsoleCtrlHandler (on_control, TRUE);
}

gboolean
ups_console_is_terminal (void)
{
  HANDLE console = GetStdHandle (STD_ERROR_HANDLE);
  DWORD mode;

  return GetConsoleMode (console, &mode)
         && SetConsoleMode (console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void
ups_console_catch_interrupt (void)
{
  g_atomic_int_set (&catching, TRUE);
}

gboolean
ups_console_was_interrupted (void)
{
  return g_atomic_int_get (&interrupted);
}
