/* What a diagram says about events and edges. Defaults go unsaid, and long code is cut short. */
#include <glib/gi18n-lib.h>

#include "draw/diagram/diagram-private.h"
#include "sim/program/question-plan.h"

#define SMALLEST_RADIUS 36
#define WIDEST_NAME 84
#define MOST_NAME_LINES 3
#define LONGEST_LINE 38
#define WIDEST_NOTE 240
#define LONGEST_NOTE 2000
#define MOST_CODE_LINES 6

static void
caption_free (gpointer caption)
{
  g_object_unref (((UpsCaption *) caption)->layout);
  g_free (caption);
}

GHashTable *
ups_captions_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, caption_free);
}

static gboolean
reset_or_drop (G_GNUC_UNUSED gpointer key, gpointer value, G_GNUC_UNUSED gpointer data)
{
  UpsCaption *caption = value;
  gboolean used = caption->used;

  caption->used = FALSE;
  return !used;
}

void
ups_captions_drop_unused (GHashTable *captions)
{
  g_hash_table_foreach_remove (captions, reset_or_drop, NULL);
}

/* Breaks at spaces while the words fit, and inside a word only when it is far too long. */
static void
fit_in_circle (PangoLayout *layout)
{
  double width, height;

  pango_layout_set_width (layout, WIDEST_NAME * PANGO_SCALE);
  ups_text_get_size (layout, &width, &height);
  pango_layout_set_width (
      layout, pango_units_from_double (CLAMP (width + 1, WIDEST_NAME, 1.5 * WIDEST_NAME)));
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_height (layout, -MOST_NAME_LINES);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
}

/* NULL for no TEXT. */
static const UpsCaption *
caption_for (UpsDiagram *diagram, UpsFont font, const char *text)
{
  g_autofree char *key = g_strconcat ((char[]){ (char) ('a' + font), '\0' }, text, NULL);
  UpsCaption *caption = g_hash_table_lookup (diagram->captions, key);

  if (!*text)
    return NULL;
  if (!caption) {
    caption = g_new (UpsCaption, 1);
    caption->layout = ups_text_new (diagram->text, font, text);
    if (font == UPS_FONT_NOTE) {
      pango_layout_set_width (caption->layout, WIDEST_NOTE * PANGO_SCALE);
      pango_layout_set_wrap (caption->layout, PANGO_WRAP_WORD_CHAR);
    }
    if (font != UPS_FONT_CODE && font != UPS_FONT_NOTE)
      pango_layout_set_alignment (caption->layout, PANGO_ALIGN_CENTER);
    if (font == UPS_FONT_NAME)
      fit_in_circle (caption->layout);
    ups_text_get_size (caption->layout, &caption->width, &caption->height);
    g_hash_table_insert (diagram->captions, g_steal_pointer (&key), caption);
  }
  caption->used = TRUE;
  return caption;
}

/* Appends at most LONGEST characters of TEXT, with each run of white space as one space. */
static void
append_short (GString *out, const char *text, int longest)
{
  gboolean gap = FALSE;

  for (int count = 0; *text; text = g_utf8_next_char (text)) {
    if (g_unichar_isspace (g_utf8_get_char (text))) {
      gap = count > 0;
      continue;
    }
    count += 1 + gap;
    g_string_append (out, gap ? " " : "");
    gap = FALSE;
    if (count > longest && *g_utf8_next_char (text)) {
      g_string_append (out, "…");
      return;
    }
    g_string_append_unichar (out, g_utf8_get_char (text));
  }
}

static void
append_list (GString *out, const GPtrArray *texts, int longest)
{
  g_autoptr (GString) all = g_string_new (NULL);

  for (guint i = 0; i < texts->len; i++)
    g_string_append_printf (all, "%s%s", i ? ", " : "", (const char *) texts->pdata[i]);
  append_short (out, all->str, longest);
}

/* One statement a line, as in a textbook. A line with text, a comment or a block stays whole. */
static GStrv
split_statements (const char *code)
{
  g_auto (GStrv) lines = g_strsplit_set (code, "\r\n", -1);
  g_autoptr (GStrvBuilder) statements = g_strv_builder_new ();

  for (guint i = 0; lines[i]; i++) {
    gboolean plain = !g_ascii_isspace (*lines[i]) && !strpbrk (lines[i], "\"'`{")
                     && !strstr (lines[i], "//") && !strstr (lines[i], "/*")
                     && !strstr (lines[i], "for (") && !strstr (lines[i], "for(");
    g_auto (GStrv) parts = g_strsplit (lines[i], ";", plain ? MOST_CODE_LINES + 2 : 1);

    for (guint part = 0; parts[part]; part++)
      g_strv_builder_add (statements, part > 0 ? g_strchug (parts[part]) : parts[part]);
  }
  return g_strv_builder_end (statements);
}

static void
append_code (GString *out, const char *code)
{
  g_auto (GStrv) lines = split_statements (code);

  for (guint i = 0, shown = 0; lines[i] && shown <= MOST_CODE_LINES; i++) {
    gsize indent = strspn (lines[i], " \t");

    if (ups_text_is_blank (lines[i]) || strncmp (lines[i] + indent, "//", 2) == 0)
      continue;
    g_string_append_printf (out, "%s%*s", shown ? "\n" : "", (int) MIN (indent, 8), "");
    append_short (out, ++shown > MOST_CODE_LINES ? "…" : lines[i], LONGEST_LINE);
    g_string_truncate (out, out->len - (out->str[out->len - 1] == ';'));
  }
}

static void
append_question (GString *out, const UpsEvent *event)
{
  g_auto (GStrv) names = ups_event_list_answers (event);
  g_autofree char *list = g_strjoinv (", ", names), *line = g_strjoin (" ", _ ("ask"), list, NULL);

  if (!ups_text_is_blank (event->ask_when)) {
    g_string_append (out, "if (");
    append_short (out, event->ask_when, LONGEST_LINE);
    g_string_append (out, ")\n  ");
  }
  append_short (out, line, LONGEST_LINE);
  g_string_append (out, ups_text_is_blank (event->code) ? "" : "\n");
}

/* Takes TEXT. */
static void
set_label (UpsDiagram *diagram, UpsLabel *label, UpsFont font, GString *text, double side_room)
{
  *label = (UpsLabel){ caption_for (diagram, font, text->str) };
  if (label->caption)
    label->box = (UpsRect){ 0, 0, label->caption->width + 2 * side_room,
                            label->caption->height + 2 * UPS_LABEL_PADDING };
  g_string_free (text, TRUE);
}

const UpsCaption *
ups_caption_card (UpsDiagram *diagram, const UpsItem *item)
{
  const char *text =
      item->kind == UPS_ITEM_NOTE ? ((const UpsNote *) item)->text : ups_item_get_name (item);
  g_autofree char *shown = g_utf8_substring (
      text, 0,
      MIN (g_utf8_strlen (text, -1), item->kind == UPS_ITEM_NOTE ? LONGEST_NOTE : LONGEST_LINE));

  return caption_for (diagram, item->kind == UPS_ITEM_NOTE ? UPS_FONT_NOTE : UPS_FONT_TITLE,
                      ups_text_is_blank (shown) ? "…" : shown);
}

void
ups_caption_node (UpsDiagram *diagram, UpsEventShape *shape, const UpsItem *item)
{
  g_autoptr (GString) name = g_string_new (NULL), parameters = g_string_new (NULL);
  GString *code = g_string_new (NULL);
  double width = 0, height = 0;

  append_short (name, ups_item_get_name (item), 2 * LONGEST_LINE);
  if (shape->members) {
    g_string_printf (parameters,
                     g_dngettext (GETTEXT_PACKAGE, "%u event", "%u events", shape->members),
                     shape->members);
  } else {
    append_list (parameters, ((const UpsEvent *) item)->parameters, 16);
    if (parameters->len > 0)
      g_string_append_c (g_string_prepend_c (parameters, '('), ')');
    shape->asks = ((const UpsEvent *) item)->ask;
    if (shape->asks)
      append_question (code, (const UpsEvent *) item);
    append_code (code, ((const UpsEvent *) item)->code);
  }
  shape->name = caption_for (diagram, UPS_FONT_NAME, name->str);
  shape->parameters = caption_for (diagram, UPS_FONT_TICK, parameters->str);
  set_label (diagram, &shape->code, UPS_FONT_CODE, code, UPS_BRACE_WIDTH);

  for (guint i = 0; i < 2; i++) {
    const UpsCaption *caption = i ? shape->parameters : shape->name;

    width = MAX (width, caption ? caption->width : 0);
    height += caption ? caption->height : 0;
  }
  /* Letters do not fill the corners of their box. */
  shape->radius =
      MAX (SMALLEST_RADIUS, ceil (hypot (width, 0.75 * height) / 2) + (shape->is_start ? 9 : 5));
  if (shape->asks)
    shape->radius = MAX (shape->radius, ceil (height / 2) + UPS_ASK_ROOM + 7);
}

/* A line of the form BEFORE EXPRESSION AFTER, unless the expression is blank or the default. */
static void
add_line (GString *out, const char *before, const char *expression, const char *fallback,
          const char *after)
{
  g_autoptr (GString) shown = g_string_new (NULL);

  append_short (shown, expression, LONGEST_LINE);
  if (shown->len > 0 && !g_str_equal (shown->str, fallback))
    g_string_append_printf (out, "%s%s%s%s", out->len ? "\n" : "", before, shown->str, after);
}

static GString *
describe_condition (const UpsEdge *edge)
{
  GString *text = g_string_new (NULL);
  g_autofree char *until = g_strconcat (_ ("until"), " (", NULL);

  add_line (text, "(", edge->condition, "true", ")");
  if (edge->kind == UPS_EDGE_PENDING)
    add_line (text, until, edge->end_condition, "false", ")");
  return text;
}

static GString *
describe_delay (const UpsEdge *edge)
{
  GString *text = g_string_new (NULL);

  /* A figure names the distribution, and its reader knows that it is random. */
  add_line (text, "",
            g_str_has_prefix (edge->delay, "rand.") ? edge->delay + strlen ("rand.") : edge->delay,
            "0", "");
  return text;
}

static GString *
describe_arguments (const UpsEdge *edge, const UpsEvent *target)
{
  g_autoptr (GPtrArray) expressions = g_ptr_array_new ();
  GString *text = g_string_new (NULL);

  for (guint i = 0; edge->arguments->len > 0 && i < target->parameters->len; i++) {
    const char *expression = ups_bindings_get (edge->arguments, target->parameters->pdata[i]);

    g_ptr_array_add (expressions, (gpointer) (expression ? expression : "–"));
  }
  append_list (text, expressions, LONGEST_LINE);
  return text;
}

static GString *
describe_remark (const UpsEdge *edge)
{
  GString *text = g_string_new (NULL);
  g_autofree char *priority = g_strconcat (_ ("priority"), " ", NULL);

  if (edge->kind != UPS_EDGE_CANCELLING) {
    add_line (text, priority, edge->priority, "5", "");
    return text;
  }
  add_line (text, "",
            edge->cancel == UPS_CANCEL_ALL        ? _ ("all")
            : edge->cancel == UPS_CANCEL_MATCHING ? _ ("matching")
                                                  : "",
            "", "");
  add_line (text, "", edge->standing && edge->cancel != UPS_CANCEL_ALL ? _ ("standing") : "", "",
            "");
  return text;
}

void
ups_caption_edge (UpsDiagram *diagram, UpsEdgeShape *shape, const UpsEdge *edge,
                  const UpsEvent *target)
{
  set_label (diagram, &shape->labels[UPS_LABEL_CONDITION], UPS_FONT_LABEL,
             describe_condition (edge), UPS_LABEL_PADDING);
  set_label (diagram, &shape->labels[UPS_LABEL_DELAY], UPS_FONT_LABEL, describe_delay (edge),
             UPS_LABEL_PADDING);
  set_label (diagram, &shape->labels[UPS_LABEL_ARGUMENTS], UPS_FONT_TICK,
             describe_arguments (edge, target), UPS_FRAME_PADDING);
  set_label (diagram, &shape->labels[UPS_LABEL_REMARK], UPS_FONT_TICK, describe_remark (edge),
             UPS_LABEL_PADDING);
}
