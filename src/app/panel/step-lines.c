#include "app/panel/step-lines.h"

#include <math.h>

#include "study/figures.h"
#include "study/session/session-words.h"

#define LONGEST_CHAIN 1000

static GPtrArray *
lines_new (void)
{
  return g_ptr_array_new_with_free_func (g_object_unref);
}

static UpsLine *
add_line (GPtrArray *lines)
{
  g_ptr_array_add (lines, ups_line_new ());
  return lines->pdata[lines->len - 1];
}

static const char *
event_name (UpsDebugger *debugger, UpsId event)
{
  return ups_model_lookup_event (ups_debugger_get_model (debugger), event)->name;
}

static GVariant *
why_new (UpsId event, double time, guint step, UpsCause cause)
{
  return g_variant_ref_sink (g_variant_new (UPS_WHY_TYPE, event, time, step, cause.step, cause.edge,
                                            cause.released, cause.by_code));
}

UpsLine *
ups_trace_line (UpsDebugger *debugger, guint position)
{
  UpsHistory *history = ups_debugger_get_history (debugger);
  UpsLine *line = ups_line_new ();
  UpsRow row;
  UpsStep step;

  if (!history || !ups_history_get_row (history, position, &row)
      || !ups_history_get_step (history, row.step, &step))
    return line;
  line->step = row.step;
  line->number = row.note ? g_strdup ("") : g_strdup_printf ("%u", row.step);
  line->time = ups_format_time (step.time);
  if (row.note) {
    line->style = "by-hand";
    line->detail = g_strdup (row.note);
    return line;
  }
  line->name = g_strdup (event_name (debugger, step.event));
  line->detail = *step.arguments ? g_strdup_printf ("(%s)  %s", step.arguments, step.changes)
                                 : g_strdup (step.changes);
  line->why = why_new (step.event, step.time, row.step, step.cause);
  return line;
}

GPtrArray *
ups_future_lines (UpsDebugger *debugger)
{
  const UpsMoment *moment = ups_debugger_get_moment (debugger);
  GPtrArray *lines = lines_new ();

  for (guint i = 0; moment && i < moment->future.first->len; i++) {
    const UpsAwaited *awaited = &g_array_index (moment->future.first, UpsAwaited, i);
    UpsLine *line = add_line (lines);

    line->time = ups_awaited_dup_time (awaited);
    line->name = ups_awaited_dup_name (awaited, ups_debugger_get_model (debugger));
    line->detail = g_strdup (awaited->arguments);
    line->why = why_new (awaited->event, awaited->time, 0, awaited->cause);
  }
  if (moment && moment->future.count > lines->len)
    add_line (lines)->detail = g_strdup_printf (
        _ ("and %lu more"), (gulong) (moment->future.count - moment->future.first->len));
  return lines;
}

static void
add_variables (GPtrArray *lines, const GNode *parent, const UpsLine *above, GHashTable *opened)
{
  for (const GNode *node = parent->children; node; node = node->next) {
    const UpsVariable *variable = node->data;
    UpsLine *line = add_line (lines);
    gboolean is_open;

    line->name = g_strdup (variable->name);
    line->detail = g_strconcat ("= ", variable->value, NULL);
    line->style = variable->changed ? "changed" : NULL;
    line->indent = above ? above->indent + 1 : 0;
    line->path =
        node->children ? g_strjoin ("\n", above ? above->path : "", variable->name, NULL) : NULL;
    is_open = line->path && g_hash_table_contains (opened, line->path);
    line->icon = is_open ? "pan-down-symbolic" : line->path ? "pan-end-symbolic" : "";
    if (is_open)
      add_variables (lines, node, line, opened);
  }
}

GPtrArray *
ups_state_lines (UpsDebugger *debugger, GHashTable *opened)
{
  GPtrArray *lines = lines_new ();
  const UpsModel *model = ups_debugger_get_model (debugger);

  if (model)
    add_variables (lines, ups_debugger_get_moment (debugger)->state, NULL, opened);
  for (guint i = 0; i < lines->len; i++) {
    UpsLine *line = lines->pdata[i];
    const UpsItem *global =
        line->indent ? NULL : ups_model_find (model, UPS_ITEM_GLOBAL, line->name);

    line->global = global ? global->id : UPS_NO_ID;
  }
  return lines;
}

static void
add_field (GString *text, const char *label, const char *value)
{
  if (!ups_text_is_blank (value))
    g_string_append_printf (text, ", %s %s", label, value);
}

static char *
describe_cause (UpsDebugger *debugger, const UpsEdge *edge, UpsCause cause, guint step)
{
  static const char *const verbs[] = {
    [UPS_EDGE_SCHEDULING] = N_ ("scheduled by"), [UPS_EDGE_CANCELLING] = N_ ("ordered by"),
    [UPS_EDGE_PENDING] = N_ ("set waiting by"),  [UPS_EDGE_PREDECESSOR] = N_ ("placed before"),
    [UPS_EDGE_SUCCESSOR] = N_ ("placed after"),
  };
  GString *text;
  UpsStep releaser;

  if (cause.by_code && cause.step > 0)
    return g_strdup (_ ("is the reply to a request"));
  if (!edge)
    return g_strdup (step == 1         ? _ ("is the start event")
                     : cause.step == 0 ? _ ("was scheduled by the setup code")
                                       : _ ("was fired by hand"));
  text = g_string_new (NULL);
  g_string_printf (text, "%s %s", _ (verbs[edge->kind]), event_name (debugger, edge->source));
  add_field (text, edge->kind == UPS_EDGE_PENDING ? _ ("until") : _ ("because"), edge->condition);
  add_field (text, _ ("delay"), edge->delay);
  if (ups_history_get_step (ups_debugger_get_history (debugger), cause.released, &releaser))
    g_string_append_printf (text, _ ("; released after step %u, %s"), cause.released,
                            event_name (debugger, releaser.event));
  return g_string_free (text, FALSE);
}

GPtrArray *
ups_why_lines (UpsDebugger *debugger, GVariant *why)
{
  GPtrArray *lines = lines_new ();
  UpsStep step;
  guint number;

  g_variant_get (why, UPS_WHY_TYPE, &step.event, &step.time, &number, &step.cause.step,
                 &step.cause.edge, &step.cause.released, &step.cause.by_code);
  do {
    const UpsEdge *edge = ups_history_get_edge (ups_debugger_get_history (debugger), step.cause);
    UpsLine *line = add_line (lines);

    line->step = number;
    line->number = number ? g_strdup_printf ("%u", number) : g_strdup ("");
    line->time = isnan (step.time) ? g_strdup (_ ("waits")) : ups_format_time (step.time);
    line->name =
        g_strdup_printf (edge && edge->kind == UPS_EDGE_CANCELLING ? _ ("Cancel %s") : "%s",
                         event_name (debugger, step.event));
    line->detail = describe_cause (debugger, edge, step.cause, number);
    if (lines->len == LONGEST_CHAIN)
      line->why = why_new (step.event, step.time, number, step.cause);
    /* Nothing in the model has caused an event that was fired by hand. */
    number = edge || step.cause.by_code ? step.cause.step : 0;
  } while (lines->len < LONGEST_CHAIN
           && ups_history_get_step (ups_debugger_get_history (debugger), number, &step));
  return lines;
}
