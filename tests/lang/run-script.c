/* Runs files of model code without a model, and prints what they log. For each file it prints a
 * line “# PATH”, the output, and “error LINE:COLUMN: MESSAGE” if it fails. */
#include <stdio.h>

#include "lang/compiler/unit.h"
#include "lang/fault.h"
#include "system/process.h"

#define MEMORY_LIMIT ((gsize) 64 << 20)
#define WORK_LIMIT 5e7

static double
not_random (G_GNUC_UNUSED UpsHost *host)
{
  return 0.5;
}

static void
print (G_GNUC_UNUSED UpsHost *host, const char *line)
{
  puts (line);
}

/* Only for the scripts of messages, since Node.js would say nothing. */
static void
warn (G_GNUC_UNUSED UpsHost *host, UpsPosition position, const char *message)
{
  printf ("warning %u:%u: %s\n", position.line, position.column, message);
}

static void
run_code (UpsVm *vm, gpointer code)
{
  ups_call_code (vm, code, NULL, 0);
}

static void
run_as_root (UpsVm *vm, gpointer code)
{
  for (guint slot = 0; slot < vm->image->slots->len; slot++)
    *ups_slot (vm, slot) = UPS_UNDEFINED;
  ups_call_root (vm, code);
}

/* An event's code is compiled differently from definitions, so --event runs a script as one. Its
 * globals are then g0 to g3. */
static void
run_script (const char *text, gboolean as_event)
{
  static const char *const globals[] = { "g0", "g1", "g2", "g3" };
  UpsHost host = { not_random, print, .memory_limit = MEMORY_LIMIT,
                   .stress_collector = g_getenv ("UPSILON_STRESS_COLLECTOR") != NULL,
                   .warn = strstr (text, "// > warning") ? warn : NULL };
  g_autoptr (UpsUnit) unit = ups_unit_new ("globals", "params");
  const UpsCode *code = ups_unit_add_entry (unit, as_event ? UPS_ENTRY_ROOT : UPS_ENTRY_DEFINITIONS,
                                            NULL, ups_parse_statements (unit, 0, text));
  const GArray *diagnostics = ups_unit_get_diagnostics (unit);
  const UpsImage *image;
  UpsVm *vm;

  for (guint i = 0; i < G_N_ELEMENTS (globals); i++)
    ups_unit_add_slot (unit, globals[i], UPS_SLOT_VARIABLE);
  image = ups_unit_finish (unit);
  for (guint i = 0; i < diagnostics->len; i++) {
    const UpsDiagnostic *diagnostic = &g_array_index (diagnostics, UpsDiagnostic, i);

    if (diagnostic->is_error)
      printf ("error %u:%u: %s\n", diagnostic->position.line, diagnostic->position.column,
              diagnostic->message);
  }
  if (!image)
    return;
  vm = ups_vm_new (image, &host, WORK_LIMIT);
  if (!ups_protect (vm, as_event ? run_as_root : run_code, (gpointer) code)) {
    UpsPosition position = vm->fault.inner;
    g_autofree char *message = ups_fault_describe (vm);

    printf ("error %u:%u: %s\n", position.line, position.column, message);
  }
  ups_vm_free (vm);
}

int
main (int argc, char **argv)
{
  gboolean as_event = argc > 1 && g_str_equal (argv[1], "--event");

  ups_process_prepare ();
  for (int i = as_event ? 2 : 1; i < argc; i++) {
    g_autofree char *text = NULL;
    g_autoptr (GError) error = NULL;

    g_file_get_contents (argv[i], &text, NULL, &error);
    g_assert_no_error (error);
    printf ("# %s\n", argv[i]);
    (void) fflush (stdout);
    run_script (text, as_event);
  }
  return 0;
}
