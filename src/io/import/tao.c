/* Tao's JSON as a model. */
#include <glib/gi18n-lib.h>

#include "io/import/importer.h"
#include "io/model-file.h"
#include "lang/compiler/unit.h"
#include "lang/number.h"
#include "model/field.h"

/* What Tao takes for a file without these. */
#define DEFAULT_TIME 10
#define DEFAULT_SPACING 100
/* A value that every thread gets a copy of counts as one expression for so many bytes. */
#define BYTES_AN_EXPRESSION 100

typedef struct {
  UpsImporter *importer;
  const UpsJson *json;
  GHashTable *events, *groups; /* by name */
  GError **error;
} Reader;

static guint
line_of (const Reader *reader, const json_object *value)
{
  return MAX (ups_json_line (reader->json, value), 1);
}

/* Any value but null; an array or object as JSON, which is also code. */
static char *
dup_text (const json_object *object, const char *key, const char *fallback)
{
  json_object *value = json_object_object_get (object, key);

  return g_strstrip (g_utf8_make_valid (value ? json_object_get_string (value) : fallback, -1));
}

/* Blank in place of what Upsilon takes by default. */
static char *
dup_unless (const json_object *object, const char *key, const char *fallback, const char *usual)
{
  char *text = dup_text (object, key, fallback);

  if (g_str_equal (text, usual))
    *text = '\0';
  return text;
}

/* *NUMBER stays as it is if the key is absent or blank. */
static gboolean
read_number (const Reader *reader, const json_object *object, const char *key, double lowest,
             double highest, double *number)
{
  g_autofree char *text = dup_text (object, key, "");
  char low[UPS_NUMBER_SIZE], high[UPS_NUMBER_SIZE];

  /* Coordinates come from a browser's styles. */
  if (g_str_has_suffix (text, "px"))
    text[strlen (text) - 2] = '\0';
  *number = *text ? ups_number_parse (text) : *number;
  return (*number >= lowest && *number <= highest)
         || ups_reject_line (reader->error, line_of (reader, json_object_object_get (object, key)),
                             _ ("“%s” must be a number from %s to %s, not “%s”"), key,
                             ups_number_format (lowest, low), ups_number_format (highest, high),
                             text);
}

typedef gboolean (*EntryReader) (const Reader *reader, json_object *entry);

static gboolean
read_list (const Reader *reader, const char *key, EntryReader read_entry)
{
  json_object *list = json_object_object_get (reader->json->root, key);

  if (list && !json_object_is_type (list, json_type_array))
    return ups_reject_line (reader->error, line_of (reader, list), _ ("“%s” must be a list in [ ]"),
                            key);
  if (list && json_object_array_length (list) > UPS_MOST_ITEMS)
    return ups_reject_line (reader->error, line_of (reader, list),
                            _ ("“%s” has more than the limit of %u entries"), key, UPS_MOST_ITEMS);
  for (gsize i = 0; list && i < json_object_array_length (list); i++) {
    json_object *entry = json_object_array_get_idx (list, i);

    if (!json_object_is_type (entry, json_type_object))
      return ups_reject_line (reader->error, line_of (reader, entry ? entry : list),
                              _ ("each entry of “%s” must stand in { }"), key);
    if (!read_entry (reader, entry))
      return FALSE;
  }
  return TRUE;
}

/* NULL after an error. NAMES, unless NULL, must not have its name yet, and gains it. */
static gpointer
add_named (const Reader *reader, UpsItemKind kind, json_object *entry, GHashTable *names)
{
  g_autofree char *name = dup_text (entry, "name", "");
  UpsItem *item = ups_importer_add (reader->importer, kind, name);

  if (!*name)
    ups_reject_line (reader->error, line_of (reader, entry), _ ("this entry of “%s” has no “%s”"),
                     kind == UPS_ITEM_GLOBAL ? "variables" : ups_section_key (kind), "name");
  else if (names && !g_hash_table_insert (names, (gpointer) ups_item_get_name (item), item))
    ups_reject_line (reader->error, line_of (reader, entry),
                     kind == UPS_ITEM_EVENT ? _ ("there are two events called “%s”")
                                            : _ ("there are two groups called “%s”"),
                     name);
  else
    return item;
  return NULL;
}

/* Whether the code VALUE certainly gives no array. */
static gboolean
is_single (const char *value)
{
  return !isnan (ups_number_parse (value)) || strchr ("{\"'", *value)
         || g_strv_contains ((const char *[]){ "true", "false", "null", NULL }, value);
}

static gboolean
share_out (const Reader *reader, const json_object *entry, UpsGlobal *global)
{
  UpsModel *model = reader->importer->model;
  guint threads = ups_model_count (model, UPS_ITEM_CONTEXT);
  g_autofree char *whole = g_strdup (global->value);
  g_auto (GStrv) items = ups_split_array_literal (whole);
  gboolean fits = items && g_strv_length (items) >= threads, is_plain = is_single (whole);

  if (!ups_importer_count (
          reader->importer,
          threads * (1 + (fits || items || is_plain ? 0 : strlen (whole) / BYTES_AN_EXPRESSION)),
          line_of (reader, entry), reader->error))
    return FALSE;
  if (fits && items[threads])
    ups_importer_remark (
        reader->importer, &global->item, "value",
        _ ("There are more values than the %u threads, so the rest were left out."), threads);
  if ((items && !fits) || (is_plain && *whole))
    ups_importer_remark (reader->importer, &global->item, "value",
                         _ ("Tao needs an array with one value for each of the %u threads here. "
                            "Every context gets the value as it stands."),
                         threads);
  for (guint i = 0; i < threads && (fits || !(items || is_plain)); i++) {
    g_autofree char *value = fits ? g_strdup (items[i]) : g_strdup_printf ("(%s)[%u]", whole, i);

    if (i == 0)
      ups_take_text (&global->value, g_steal_pointer (&value));
    else if (!g_str_equal (value, global->value))
      ups_bindings_set (
          ((UpsContext *) ups_model_modify (model, ups_model_context (model, i)->item.id))->values,
          global->name, value);
  }
  return TRUE;
}

static gboolean
read_variable (const Reader *reader, json_object *entry)
{
  UpsModel *model = reader->importer->model;
  gboolean has_threads = ups_model_count (model, UPS_ITEM_CONTEXT) > 1;
  UpsGlobal *global = add_named (reader, UPS_ITEM_GLOBAL, entry, NULL);

  if (!global)
    return FALSE;
  ups_take_text (&global->value, dup_text (entry, "value", ""));
  ups_take_text (&global->description, dup_text (entry, "description", ""));
  if (has_threads && ups_model_count (model, UPS_ITEM_GLOBAL) > UPS_MOST_MEMBERS)
    return ups_reject_line (reader->error, line_of (reader, entry),
                            _ ("“%s” has more than the limit of %u entries"), "variables",
                            UPS_MOST_MEMBERS);
  return !has_threads || share_out (reader, entry, global);
}

/* Gives EVENT the keys of the entry's parameters, and ARGUMENTS, unless NULL, their values. */
static gboolean
read_parameters (const Reader *reader, const json_object *entry, UpsEvent *event,
                 GPtrArray *arguments)
{
  json_object *parameters = json_object_object_get (entry, "parameters");

  if (json_object_is_type (parameters, json_type_array)
      && json_object_array_length (parameters) == 0)
    return TRUE;
  if (parameters && !json_object_is_type (parameters, json_type_object))
    return ups_reject_line (reader->error, line_of (reader, parameters),
                            _ ("“%s” must be names with expressions, in { }"), "parameters");
  for (const struct lh_entry *member =
           parameters ? lh_table_head (json_object_get_object (parameters)) : NULL;
       member; member = lh_entry_next (member)) {
    g_autofree char *name = g_strstrip (g_utf8_make_valid (lh_entry_k (member), -1)),
                    *value = dup_text (parameters, lh_entry_k (member), "");

    if (!ups_importer_count (reader->importer, 1, line_of (reader, parameters), reader->error))
      return FALSE;
    if (arguments && !*value)
      continue;
    if (!g_ptr_array_find_with_equal_func (event->parameters, name, g_str_equal, NULL))
      g_ptr_array_add (event->parameters, g_strdup (name));
    if (event->parameters->len > UPS_MOST_MEMBERS)
      return ups_reject_line (reader->error, line_of (reader, parameters),
                              _ ("“%s” has more than the limit of %u entries"), "parameters",
                              UPS_MOST_MEMBERS);
    if (arguments)
      ups_bindings_set (arguments, name, value);
  }
  return TRUE;
}

static gboolean
read_event (const Reader *reader, json_object *entry)
{
  double place = MIN (DEFAULT_SPACING * g_hash_table_size (reader->events), UPS_LARGEST_COORDINATE);
  UpsEvent *event = add_named (reader, UPS_ITEM_EVENT, entry, reader->events);
  g_autofree char *trace = dup_text (entry, "trace", "true");

  if (!event)
    return FALSE;
  ups_take_text (&event->code, dup_unless (entry, "stateChange", "", "// your code here"));
  ups_take_text (&event->description, dup_text (entry, "description", ""));
  event->trace = g_ascii_strcasecmp (trace, "true") == 0;
  event->x = event->y = place;
  return read_number (reader, entry, "x", -UPS_LARGEST_COORDINATE, UPS_LARGEST_COORDINATE,
                      &event->x)
         && read_number (reader, entry, "y", -UPS_LARGEST_COORDINATE, UPS_LARGEST_COORDINATE,
                         &event->y)
         && read_parameters (reader, entry, event, NULL);
}

/* The position of the entry's KEY among WORDS; -1 after an error. */
static int
read_word (const Reader *reader, json_object *entry, const char *key, const char *const *words)
{
  g_autofree char *word = dup_text (entry, key, words[0]), *all = g_strjoinv (", ", (GStrv) words);

  for (int i = 0; words[i]; i++)
    if (g_ascii_strcasecmp (word, words[i]) == 0 || !*word)
      return i;
  ups_reject_line (reader->error, line_of (reader, json_object_object_get (entry, key)),
                   _ ("“%s” must be one of %s, not “%s”"), key, all, word);
  return -1;
}

static gboolean
read_kind (const Reader *reader, json_object *entry, UpsEdge *edge)
{
  /* In the order of Upsilon's own. */
  static const char *const types[] = { "Scheduling", "Cancelling", "Pending",
                                       "Preceding",  "Succeeding", NULL };
  static const char *const subtypes[] = { "Next", "Params", "All", NULL };
  int kind = read_word (reader, entry, json_object_object_get (entry, "type") ? "type" : "edgeType",
                        types);
  int cancel = kind == UPS_EDGE_CANCELLING ? read_word (reader, entry, "subType", subtypes) : 0;

  edge->kind = MAX (kind, 0);
  edge->cancel = MAX (cancel, 0);
  edge->standing = kind == UPS_EDGE_CANCELLING && cancel != UPS_CANCEL_ALL;
  return kind >= 0 && cancel >= 0;
}

static gboolean
read_edge (const Reader *reader, json_object *entry)
{
  g_autofree char *from = dup_text (entry, "source", ""), *to = dup_text (entry, "target", "");
  UpsEvent *source = g_hash_table_lookup (reader->events, from),
           *target = g_hash_table_lookup (reader->events, to);
  UpsEdge *edge;

  if (!*from || !*to)
    return ups_reject_line (reader->error, line_of (reader, entry),
                            _ ("this entry of “%s” has no “%s”"), "edges",
                            *from ? "target" : "source");
  if (!source || !target) {
    const UpsEvent *end = source ? source : target;

    ups_importer_remark (
        reader->importer, end ? &end->item : &ups_importer_header (reader->importer)->item, NULL,
        _ ("The edge from “%s” to “%s” was left out, because there is no event “%s”."), from, to,
        source ? to : from);
    return TRUE;
  }
  edge = ups_importer_add (reader->importer, UPS_ITEM_EDGE, NULL);
  edge->source = source->item.id;
  edge->target = target->item.id;
  if (!read_kind (reader, entry, edge))
    return FALSE;
  ups_take_text (&edge->condition, dup_unless (entry, "condition", "", "true"));
  ups_take_text (&edge->delay, dup_unless (entry, "delay", "1", "0"));
  ups_take_text (&edge->priority, dup_unless (entry, "priority", "", "5"));
  ups_take_text (&edge->description, dup_text (entry, "description", ""));
  if (edge->kind == UPS_EDGE_PENDING)
    ups_take_text (&edge->end_condition, dup_unless (entry, "endCondition", "", "false"));
  if (ups_edge_is_relative (edge) && *edge->condition) {
    ups_importer_remark (
        reader->importer, &edge->item, "condition",
        _ ("Tao ignores the condition of this kind of edge, so it was left out: %s"),
        edge->condition);
    *edge->condition = '\0';
  }
  return (edge->kind == UPS_EDGE_CANCELLING && edge->cancel != UPS_CANCEL_MATCHING)
         || read_parameters (reader, entry, target, edge->arguments);
}

static gboolean
read_group (const Reader *reader, json_object *entry)
{
  UpsGroup *group = add_named (reader, UPS_ITEM_GROUP, entry, reader->groups);
  g_autofree char *visible = dup_text (entry, "visible", "");

  /* Tao shows a group in place of its events. */
  if (group)
    group->collapsed = g_str_equal (visible, "true");
  return group != NULL;
}

/* How many groups lie around GROUP, up to the limit. */
static guint
depth_of (const UpsModel *model, const UpsGroup *group)
{
  guint depth = 0;

  while (depth < UPS_DEEPEST_GROUP && (group = ups_model_group_of (model, &group->item)))
    depth++;
  return depth;
}

static UpsGroup *
group_named (const Reader *reader, const json_object *entry, const char *key)
{
  g_autofree char *name = dup_text (entry, key, "");

  return g_hash_table_lookup (reader->groups, name);
}

static gboolean
nest_group (const Reader *reader, json_object *entry)
{
  const UpsGroup *parent = group_named (reader, entry, "parent");

  group_named (reader, entry, "name")->group = parent ? parent->item.id : UPS_NO_ID;
  return TRUE;
}

/* An event that several groups list goes to the innermost. */
static gboolean
fill_group (const Reader *reader, json_object *entry)
{
  const UpsModel *model = reader->importer->model;
  const UpsGroup *group = group_named (reader, entry, "name");
  g_autofree char *text = dup_text (entry, "eventList", "[]");
  g_autoptr (json_object) members = ups_json_from_text (text);

  if (depth_of (model, group) == UPS_DEEPEST_GROUP)
    return ups_reject_line (
        reader->error, line_of (reader, entry),
        _ ("this group lies within itself, or more deeply than the limit of %d"),
        UPS_DEEPEST_GROUP);
  if (!json_object_is_type (members, json_type_array))
    return ups_reject_line (reader->error, line_of (reader, entry),
                            _ ("the “eventList” of the group “%s” is not a list"), group->name);
  for (gsize i = 0; i < json_object_array_length (members); i++) {
    json_object *member = json_object_array_get_idx (members, i);
    g_autofree char *name = dup_text (
        member, "name",
        json_object_is_type (member, json_type_string) ? json_object_get_string (member) : "");
    UpsEvent *event = g_hash_table_lookup (reader->events, name);

    if (!event)
      ups_importer_remark (reader->importer, &group->item, NULL,
                           _ ("This group lists “%s”, but there is no event of that name."), name);
    else if (!event->group
             || depth_of (model, ups_model_group_of (model, &event->item))
                    < depth_of (model, group))
      event->group = group->item.id;
  }
  return TRUE;
}

static void
remark_on_edges (UpsImporter *importer)
{
  const UpsModel *model = importer->model;
  g_autoptr (GHashTable) awaited = g_hash_table_new (NULL, NULL),
                         drawn = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (model, i);

    if (edge->kind == UPS_EDGE_PENDING)
      g_hash_table_add (awaited, GUINT_TO_POINTER (edge->target));
    /* Any call may draw a number. */
    if (edge->kind != UPS_EDGE_CANCELLING && strchr (edge->delay, '('))
      g_hash_table_add (drawn, GUINT_TO_POINTER (edge->target));
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (model, i);

    if (edge->kind == UPS_EDGE_CANCELLING && edge->cancel == UPS_CANCEL_ALL)
      ups_importer_remark (importer, &edge->item, NULL,
                           _ ("Tao's “All” also discards whichever event is due next. Here it "
                              "cancels only its target."));
    if (!ups_edge_is_relative (edge))
      continue;
    if (g_hash_table_contains (drawn, GUINT_TO_POINTER (edge->source)))
      ups_importer_remark (importer, &edge->item, NULL,
                           _ ("If the source has a random delay, Tao draws it again for this edge. "
                              "Here the edge counts from the time that the source really has."));
    if (g_hash_table_contains (awaited, GUINT_TO_POINTER (edge->source)))
      ups_importer_remark (importer, &edge->item, NULL,
                           _ ("Behind a pending edge, Tao places the target when the waiting "
                              "starts. Here it is placed when the source is scheduled."));
  }
}

static gboolean
read_settings (const Reader *reader)
{
  UpsRunSettings *settings = ups_importer_settings (reader->importer);
  UpsHeader *header = ups_importer_header (reader->importer);
  double threads = 1;

  ups_take_text (&header->name, dup_text (reader->json->root, "name", ""));
  ups_take_text (&header->description, dup_text (reader->json->root, "description", ""));
  settings->ties = UPS_TIES_LIFO;
  settings->pending = UPS_PENDING_TOGETHER;
  settings->idle_step = 1;
  settings->until = DEFAULT_TIME;
  if (!read_number (reader, reader->json->root, "time", 0, DBL_MAX, &settings->until)
      || !read_number (reader, reader->json->root, "threads", 1, UPS_MOST_MEMBERS, &threads))
    return FALSE;
  for (guint i = 1; threads >= 2 && i <= threads; i++) {
    g_autofree char *name = g_strdup_printf ("Thread %u", i);

    ups_importer_add (reader->importer, UPS_ITEM_CONTEXT, name);
  }
  return TRUE;
}

static void
choose_start (const Reader *reader)
{
  const UpsEvent *run = g_hash_table_lookup (reader->events, "Run"),
                 *first = ups_model_start_event (reader->importer->model);

  if (run && run != first)
    ups_importer_settings (reader->importer)->start = run->item.id;
  else if (!run && first)
    ups_importer_remark (reader->importer, &first->item, NULL,
                         _ ("There is no event called “Run”, so a run starts with this one."));
}

gboolean
ups_import_tao (UpsImporter *importer, const UpsJson *json, GError **error)
{
  g_autoptr (GHashTable) events = g_hash_table_new (g_str_hash, g_str_equal),
                         groups = g_hash_table_new (g_str_hash, g_str_equal);
  Reader reader = { importer, json, events, groups, error };

  if (!read_settings (&reader) || !read_list (&reader, "variables", read_variable)
      || !read_list (&reader, "events", read_event) || !read_list (&reader, "edges", read_edge)
      || !read_list (&reader, "groups", read_group) || !read_list (&reader, "groups", nest_group)
      || !read_list (&reader, "groups", fill_group))
    return FALSE;
  choose_start (&reader);
  remark_on_edges (importer);
  ups_tao_define_names (importer);
  ups_import_lay_out (importer, 1);
  return TRUE;
}
