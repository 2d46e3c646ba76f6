#include "app/panel/prompt-bar.h"

#include "app/widgets/widgets.h"
#include "study/session/session-words.h"

/* It stays this long after an answer, so that the window does not jump between two questions. */
#define LINGER_MS 400
/* A click on Allow that comes sooner was meant for the question that stood there before. */
#define READING_TIME (500 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_TEXT 600

struct _UpsPromptBar {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  UpsRunner *runner;
  UpsDebugger *debugger;
  UpsPrompt *prompt; /* NULL once it is answered */
  GtkLabel *heading, *moment, *shown, *complaint;
  GtkBox *controls;
  GtkWidget *dismiss, *usual; /* the second is the button that Enter stands for */
  GPtrArray *entries;
  guint linger;
  gint64 allow_from;
};

G_DEFINE_FINAL_TYPE (UpsPromptBar, ups_prompt_bar, GTK_TYPE_BOX)

static const UpsModel *
model_of (const UpsPromptBar *self)
{
  return ups_workspace_get_model (self->workspace);
}

static const UpsGlobal *
global_called (const UpsPromptBar *self, const char *name)
{
  return (const UpsGlobal *) ups_model_find (model_of (self), UPS_ITEM_GLOBAL, name);
}

static void
show_text (GtkLabel *label, const char *text)
{
  g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), LONGEST_TEXT));

  gtk_label_set_text (label, start);
  gtk_widget_set_visible (GTK_WIDGET (label), *text);
}

static void
hand_back (UpsPromptBar *self, gboolean allowed)
{
  if (self->prompt == ups_runner_get_prompt (self->runner))
    ups_runner_answer_prompt (self->runner, allowed);
  else
    ups_debugger_answer_prompt (self->debugger, allowed);
}

static void
on_allow (UpsPromptBar *self)
{
  if (self->prompt && g_get_monotonic_time () >= self->allow_from)
    hand_back (self, TRUE);
}

static void
on_deny (UpsPromptBar *self)
{
  if (self->prompt)
    hand_back (self, FALSE);
}

static void
on_dismiss (UpsPromptBar *self)
{
  if (!self->prompt)
    return;
  self->prompt->is_last = TRUE;
  hand_back (self, FALSE);
}

static void
on_answer (UpsPromptBar *self, GtkWidget *button)
{
  g_autofree const char **typed = g_new (const char *, self->entries->len + 1);
  g_autoptr (GError) error = NULL;
  guint refused;

  if (!self->prompt)
    return;
  for (guint i = 0; i < self->entries->len; i++) {
    gtk_widget_remove_css_class (self->entries->pdata[i], "error");
    typed[i] = gtk_editable_get_text (self->entries->pdata[i]);
  }
  typed[self->entries->len] = gtk_button_get_label (GTK_BUTTON (button));
  if (ups_prompt_fill_in (self->prompt, typed, &refused, &error)) {
    hand_back (self, FALSE);
    return;
  }
  show_text (self->complaint, error->message);
  gtk_widget_add_css_class (self->entries->pdata[refused], "error");
  gtk_widget_grab_focus (self->entries->pdata[refused]);
}

static void
on_enter (UpsPromptBar *self)
{
  on_answer (self, self->usual);
}

static GtkWidget *
add_button (UpsPromptBar *self, const char *label, GCallback handler)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_signal_connect_object (button, "clicked", handler, self, G_CONNECT_SWAPPED);
  gtk_box_append (self->controls, button);
  return button;
}

static GtkWidget *
add_name (UpsPromptBar *self, const char *name)
{
  const UpsGlobal *global = global_called (self, name);
  g_autofree char *text =
      global && *global->unit ? g_strdup_printf ("%s (%s)", name, global->unit) : g_strdup (name);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "tooltip-text",
                    global && *global->description ? global->description : NULL, NULL);

  gtk_box_append (self->controls, label);
  return label;
}

static void
add_entry (UpsPromptBar *self, const UpsBinding *answer)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", answer->expression, "width-chars", 7, "max-width-chars",
                    9, "margin-end", 12, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);

  ups_set_accessible_label (entry, gtk_label_get_text (GTK_LABEL (add_name (self, answer->name))));
  gtk_box_append (self->controls, entry);
  g_ptr_array_add (self->entries, entry);
  UPS_CONNECT (entry, "activate", on_enter, self);
}

static void
show_values (UpsPromptBar *self, const GPtrArray *shown)
{
  g_autoptr (GString) markup = g_string_new (NULL);

  for (guint i = 0; i < shown->len; i++) {
    const UpsBinding *value = shown->pdata[i];
    const UpsGlobal *global = global_called (self, value->name);
    g_autofree char *part =
        g_markup_printf_escaped ("%s%s\u00a0\u00a0<b>%s</b>\u00a0%s", i ? "      " : "",
                                 strlen (value->name) < 200 ? value->name : "…", value->expression,
                                 global ? global->unit : "");

    g_string_append (markup, part);
  }
  gtk_label_set_markup (self->shown, markup->str);
  gtk_widget_set_visible (GTK_WIDGET (self->shown), shown->len > 0);
}

static void
show_question (UpsPromptBar *self, const UpsPrompt *prompt)
{
  const UpsBinding *chosen =
      prompt->choices ? ups_prompt_answer (prompt, ups_prompt_count_numbers (prompt)) : NULL;

  show_text (self->heading, ups_text_is_blank (prompt->text) ? prompt->event : prompt->text);
  show_values (self, prompt->shown);
  for (guint i = 0; i < ups_prompt_count_numbers (prompt); i++)
    add_entry (self, ups_prompt_answer (prompt, i));
  if (chosen)
    add_name (self, chosen->name);
  else
    self->usual = add_button (self, _ ("Continue"), G_CALLBACK (on_answer));
  for (guint i = 0; chosen && prompt->choices[i]; i++) {
    GtkWidget *button = add_button (self, prompt->choices[i], G_CALLBACK (on_answer));

    if (i == 0 || g_str_equal (prompt->choices[i], chosen->expression))
      self->usual = button;
  }
  gtk_widget_add_css_class (self->usual, "suggested-action");
}

/* Deny gets the focus, since someone may be pressing Enter through a row of questions. */
static void
show_request (UpsPromptBar *self, GUri *address)
{
  g_autofree char
      *heading = g_strdup_printf (_ ("Let this model contact %s?"), g_uri_get_host (address)),
      *text = g_uri_to_string (address),
      *body = g_strdup_printf (
          _ ("It wants %.120s%s. It could then send that host, on any port, whatever it "
             "knows, including its data files. Your answer holds while this window "
             "shows this model."),
          text, strlen (text) > 120 ? "…" : "");

  show_text (self->heading, heading);
  show_text (self->shown, body);
  self->usual = add_button (self, _ ("Deny"), G_CALLBACK (on_deny));
  add_button (self, _ ("Allow"), G_CALLBACK (on_allow));
}

static void
show_prompt (UpsPromptBar *self, const UpsPrompt *prompt)
{
  g_autofree char *moment = ups_prompt_describe_moment (prompt, model_of (self));
  GtkWidget *child;

  self->allow_from =
      gtk_widget_get_visible (GTK_WIDGET (self)) ? g_get_monotonic_time () + READING_TIME : 0;
  ups_release_focus (GTK_WIDGET (self));
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->controls))))
    gtk_box_remove (self->controls, child);
  g_ptr_array_set_size (self->entries, 0);
  show_text (self->complaint, "");
  show_text (self->moment, moment);
  if (prompt->address)
    show_request (self, prompt->address);
  else
    show_question (self, prompt);
  ups_set_css_class (GTK_WIDGET (self), "permission", prompt->address != NULL);
  gtk_widget_set_visible (self->dismiss, !prompt->address);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  gtk_widget_grab_focus (self->entries->len > 0 ? self->entries->pdata[0] : self->usual);
}

static gboolean
hide (gpointer data)
{
  UpsPromptBar *self = data;

  self->linger = 0;
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)))
    gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-canvas", NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  return G_SOURCE_REMOVE;
}

static void
update (UpsPromptBar *self)
{
  UpsPrompt *prompt = ups_runner_get_prompt (self->runner);

  prompt = prompt ? prompt : ups_debugger_get_prompt (self->debugger);
  if (prompt == self->prompt)
    return;
  g_clear_pointer (&self->prompt, ups_prompt_unref);
  g_clear_handle_id (&self->linger, g_source_remove);
  self->prompt = prompt ? ups_prompt_ref (prompt) : NULL;
  if (prompt)
    show_prompt (self, prompt);
  else
    self->linger = g_timeout_add (LINGER_MS, hide, self);
}

void
ups_prompt_bar_bind (UpsPromptBar *self, UpsWorkspace *workspace, UpsRunner *runner,
                     UpsDebugger *debugger)
{
  self->workspace = g_object_ref (workspace);
  self->runner = g_object_ref (runner);
  self->debugger = g_object_ref (debugger);
  UPS_CONNECT (runner, "prompted", update, self);
  UPS_CONNECT (debugger, "prompted", update, self);
}

static void
ups_prompt_bar_dispose (GObject *object)
{
  UpsPromptBar *self = UPS_PROMPT_BAR (object);

  if (self->runner) {
    g_signal_handlers_disconnect_by_data (self->runner, self);
    g_signal_handlers_disconnect_by_data (self->debugger, self);
  }
  g_clear_handle_id (&self->linger, g_source_remove);
  g_clear_pointer (&self->prompt, ups_prompt_unref);
  g_clear_pointer (&self->entries, g_ptr_array_unref);
  g_clear_object (&self->runner);
  g_clear_object (&self->debugger);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_prompt_bar_parent_class)->dispose (object);
}

static void
ups_prompt_bar_class_init (UpsPromptBarClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_prompt_bar_dispose;
  UPS_SET_TEMPLATE (class, UpsPromptBar, "panel/prompt-bar.ui", UPS_CHILD (heading),
                    UPS_CHILD (moment), UPS_CHILD (shown), UPS_CHILD (complaint),
                    UPS_CHILD (controls), UPS_CHILD (dismiss));
}

static void
ups_prompt_bar_init (UpsPromptBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->entries = g_ptr_array_new ();
  UPS_CONNECT (self->dismiss, "clicked", on_dismiss, self);
}
