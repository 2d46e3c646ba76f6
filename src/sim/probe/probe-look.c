/* The future events and the state, as text. No model code runs for them. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/function.h"
#include "lang/library.h"
#include "sim/probe/probe.h"
#include "sim/run/run-private.h"

/* Nobody would read more than this, and collecting it would slow each step. */
#define MOST_AWAITED 500
#define MOST_CHILDREN 100
#define MOST_PARTS 2000
#define DEEPEST 6
#define LONGEST_VALUE 160

static UpsAwaited
awaited_of (const UpsRun *run, const UpsInstance *instance)
{
  gboolean is_watch = instance->state == UPS_INSTANCE_WATCHING;

  return (UpsAwaited){ instance,
                       is_watch                                       ? UPS_AWAITED_WATCH
                       : instance->state == UPS_INSTANCE_CANCELLATION ? UPS_AWAITED_CANCELLATION
                                                                      : UPS_AWAITED_EVENT,
                       run->program->events[instance->event].item->item.id,
                       is_watch ? NAN : instance->time };
}

UpsAwaited
ups_probe_peek (const UpsRun *run)
{
  return run->agenda.list.count > 0 ? awaited_of (run, run->agenda.list.entries[0].instance)
                                    : (UpsAwaited){ .time = INFINITY };
}

typedef struct {
  UpsValue value;
  char *text;
} Showing;

static void
show_value (UpsVm *vm, gpointer data)
{
  Showing *showing = data;
  const char *text = ups_to_utf8 (vm, ups_inspect (vm, showing->value));
  g_autofree char *start =
      g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), LONGEST_VALUE));

  showing->text = g_strconcat (start, text[strlen (start)] ? "…" : "", NULL);
}

static char *
dup_text (UpsVm *vm, UpsValue value)
{
  Showing showing = { ups_fill_hole (value) };
  guint mark = ups_kept (vm);

  ups_protect (vm, show_value, &showing);
  ups_release (vm, mark);
  return showing.text ? showing.text : g_strdup ("…");
}

static void
add_awaited (UpsRun *run, UpsFuture *future, const UpsInstance *instance)
{
  const GPtrArray *names = run->program->events[instance->event].item->parameters;
  UpsAwaited awaited = awaited_of (run, instance);
  GString *arguments = g_string_new (NULL);

  for (guint i = 0; i < names->len; i++) {
    g_autofree char *value = dup_text (run->vm, instance->arguments[i]);

    g_string_append_printf (arguments, "%s%s=%s", i ? "; " : "", (char *) names->pdata[i], value);
  }
  awaited.arguments = g_string_free (arguments, FALSE);
  g_array_append_val (future->first, awaited);
}

UpsFuture
ups_probe_future (UpsRun *run)
{
  UpsFuture future = { g_array_new (FALSE, FALSE, sizeof (UpsAwaited)),
                       run->agenda.list.count - run->agenda.removed + run->watches.count,
                       g_new0 (guint, run->program->event_count),
                       g_new0 (guint, run->program->event_count) };
  g_autofree UpsListEntry *entries =
      g_memdup2 (run->agenda.list.entries, run->agenda.list.count * sizeof (UpsListEntry));
  UpsEventList list = { entries, run->agenda.list.count };
  g_autoptr (GPtrArray) watching = ups_watches_list (run);

  ups_reset_work (run->vm);
  for (gsize i = 0; i < list.count; i++)
    future.scheduled[entries[i].instance->event] +=
        entries[i].instance->state == UPS_INSTANCE_SCHEDULED;
  while (list.count > 0 && future.first->len < MOST_AWAITED) {
    const UpsInstance *instance = ups_event_list_pop (&list);

    if (instance->state != UPS_INSTANCE_REMOVED)
      add_awaited (run, &future, instance);
  }
  for (guint i = 0; i < watching->len; i++) {
    future.watches[((UpsInstance *) watching->pdata[i])->event]++;
    if (i < MOST_AWAITED)
      add_awaited (run, &future, watching->pdata[i]);
  }
  return future;
}

void
ups_future_clear (UpsFuture *future)
{
  for (guint i = 0; i < future->first->len; i++)
    g_free (g_array_index (future->first, UpsAwaited, i).arguments);
  g_array_unref (future->first);
  g_free (future->scheduled);
  g_free (future->watches);
}

typedef struct {
  GNode *node;
  UpsValue value;
} Unopened;

typedef struct {
  UpsRun *run;
  GNode *root;
  GArray *objects; /* of Unopened, level by level, so that one deep value cannot use up the room */
  guint parts;
} Explorer;

/* Takes NAME. */
static void
add_variable (Explorer *explorer, GNode *parent, char *name, UpsValue value)
{
  UpsVariable *variable = g_new0 (UpsVariable, 1);
  Unopened unopened = { g_node_append_data (parent, variable), value };

  variable->name = name;
  variable->value = dup_text (explorer->run->vm, value);
  explorer->parts += parent != explorer->root;
  if (ups_is_object (value) && !ups_is_function (value) && g_node_depth (parent) <= DEEPEST)
    g_array_append_val (explorer->objects, unopened);
}

static void
add_properties (Explorer *explorer, GNode *parent, UpsObject *object, guint most)
{
  UpsVm *vm = explorer->run->vm;
  const UpsArray *keys = ups_own_keys (vm, object, FALSE);
  UpsProperty property;

  for (guint i = 0; i < MIN (keys->length, most); i++)
    if (ups_find_own (vm, object, keys->items[i], &property)
        && !(property.flags & UPS_PROPERTY_ACCESSOR))
      add_variable (explorer, parent, g_strdup (ups_to_utf8 (vm, keys->items[i])),
                    property.flags & UPS_PROPERTY_ALIAS ? *ups_as_box (property.value)->location
                                                        : property.value);
}

/* Each value is named by PREFIX and its key. With no prefix, the keys are shown by position. */
static void
add_entries (Explorer *explorer, GNode *parent, const UpsTable *table, const char *prefix)
{
  UpsVm *vm = explorer->run->vm;
  const UpsEntry *entry;
  guint64 cursor = 0;

  for (guint i = 0; i < MOST_CHILDREN && (entry = ups_table_next (vm, table, &cursor)); i++) {
    g_autofree char *key = prefix ? dup_text (vm, entry->key) : NULL;

    if (prefix)
      add_variable (explorer, parent, g_strconcat (prefix, key, NULL), entry->value);
    else
      add_variable (explorer, parent, g_strdup_printf ("%u", i), entry->key);
  }
}

static void
open_object (Explorer *explorer, GNode *node, UpsObject *object)
{
  UpsVm *vm = explorer->run->vm;
  UpsValue cursor = ups_number (0), item;

  if (object->class == &ups_array_class) {
    for (guint i = 0; i < MIN (((UpsArray *) object)->length, MOST_CHILDREN); i++)
      add_variable (explorer, node, g_strdup_printf ("%u", i), ((UpsArray *) object)->items[i]);
  } else if (object->class == &ups_map_class || object->class == &ups_set_class) {
    add_entries (explorer, node, &((UpsCollection *) object)->table,
                 object->class == &ups_map_class ? "" : NULL);
  } else {
    for (guint i = 0; i < MOST_CHILDREN && object->class->peek
                      && object->class->peek (vm, object, &cursor, &item);
         i++)
      add_variable (explorer, node, g_strdup_printf ("%u", i), item);
    add_properties (explorer, node, object, MOST_CHILDREN);
  }
}

static void
explore (UpsVm *vm, gpointer data)
{
  Explorer *explorer = data;
  const UpsProgram *program = explorer->run->program;

  add_properties (explorer, explorer->root, ups_namespace (vm),
                  ups_model_count (program->model, UPS_ITEM_GLOBAL) + MOST_CHILDREN);
  for (guint i = 0; i < program->sampled->len; i++) {
    const UpsSampled *sampled = &g_array_index (program->sampled, UpsSampled, i);

    if (sampled->slot > program->clock_slot)
      add_variable (explorer, explorer->root, g_strdup (sampled->name),
                    *ups_slot (vm, sampled->slot));
  }
  add_entries (explorer, explorer->root, &explorer->run->registry.objects, "#");
  for (guint i = 0; i < explorer->objects->len && explorer->parts < MOST_PARTS; i++) {
    Unopened next = g_array_index (explorer->objects, Unopened, i);

    open_object (explorer, next.node, ups_as_object (next.value));
  }
}

GNode *
ups_probe_state (UpsRun *run)
{
  g_autoptr (GArray) objects = g_array_new (FALSE, FALSE, sizeof (Unopened));
  Explorer explorer = { run, g_node_new (NULL), objects };
  guint mark = ups_kept (run->vm);

  ups_reset_work (run->vm);
  ups_protect (run->vm, explore, &explorer);
  ups_release (run->vm, mark);
  return explorer.root;
}

static gboolean
free_variable (GNode *node, G_GNUC_UNUSED gpointer data)
{
  UpsVariable *variable = node->data;

  if (variable) {
    g_free (variable->name);
    g_free (variable->value);
    g_free (variable);
  }
  return FALSE;
}

void
ups_state_free (GNode *state)
{
  g_node_traverse (state, G_PRE_ORDER, G_TRAVERSE_ALL, -1, free_variable, NULL);
  g_node_destroy (state);
}

double
ups_probe_sampled (const UpsRun *run, guint index)
{
  return run->statistics.averages[index].value;
}

UpsStop
ups_probe_stop (const UpsRun *run)
{
  return run->stopped;
}

guint64
ups_probe_count_watches (const UpsRun *run)
{
  return run->watches.count;
}

const UpsProblem *
ups_probe_failure (const UpsRun *run)
{
  return ups_problems_first_error (run->report.problems);
}
