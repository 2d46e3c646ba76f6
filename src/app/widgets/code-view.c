#include "app/widgets/code-view.h"

#include "app/widgets/widgets.h"

#define LINE_HEIGHT 18
#define MARGIN 8

static GtkTextBuffer *
buffer_of (GtkSourceView *view)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
}

static void
follow_theme (GtkSourceView *view)
{
  const char *name =
      adw_style_manager_get_dark (adw_style_manager_get_default ()) ? "Adwaita-dark" : "Adwaita";

  gtk_source_buffer_set_style_scheme (GTK_SOURCE_BUFFER (buffer_of (view)),
                                      gtk_source_style_scheme_manager_get_scheme (
                                          gtk_source_style_scheme_manager_get_default (), name));
}

static gboolean
on_key_pressed (GtkWidget *view, guint key, G_GNUC_UNUSED guint code, GdkModifierType modifiers)
{
  if ((key != GDK_KEY_Return && key != GDK_KEY_KP_Enter) || (modifiers & GDK_SHIFT_MASK))
    return GDK_EVENT_PROPAGATE;
  g_signal_emit_by_name (view, "move-focus", GTK_DIR_TAB_FORWARD);
  return GDK_EVENT_STOP;
}

/* As in an entry, typing then replaces the text. */
static gboolean
select_all (GtkWidget *view)
{
  g_signal_emit_by_name (view, "select-all", TRUE);
  return GDK_EVENT_PROPAGATE;
}

static void
show_if_empty (GtkWidget *placeholder, GtkTextBuffer *buffer)
{
  gtk_widget_set_opacity (placeholder, gtk_text_buffer_get_char_count (buffer) == 0 ? 0.4 : 0);
}

static gboolean
measure_again (GtkWidget *view, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  gtk_widget_queue_resize (view);
  return G_SOURCE_REMOVE;
}

/* A text view learns how its lines wrap only while it is being given its size. */
static void
grow_to_fit (GtkWidget *view, GtkAdjustment *scrolling)
{
  double shown = gtk_adjustment_get_page_size (scrolling);

  if (shown > 0 && gtk_adjustment_get_upper (scrolling) > shown + 1)
    gtk_widget_add_tick_callback (view, measure_again, NULL, NULL);
}

GtkSourceView *
ups_code_view_new (guint lines, const char *placeholder)
{
  g_autoptr (GtkSourceBuffer) buffer = g_object_new (
      GTK_SOURCE_TYPE_BUFFER, "language",
      gtk_source_language_manager_get_language (gtk_source_language_manager_get_default (), "js"),
      "enable-undo", FALSE, "highlight-matching-brackets", FALSE, NULL);
  GtkSourceView *view =
      g_object_new (GTK_SOURCE_TYPE_VIEW, "buffer", buffer, "monospace", TRUE, "wrap-mode",
                    GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "auto-indent", lines > 1, "tab-width",
                    2, "height-request", LINE_HEIGHT * lines + 2 * MARGIN, NULL);
  GtkWidget *hint = g_object_new (GTK_TYPE_LABEL, "label", placeholder, "can-target", FALSE, NULL),
            *holder = gtk_overlay_new ();

  /* Margins, since the list of completions would not allow for padding and so cover the line. */
  g_object_set (view, "left-margin", MARGIN, "right-margin", MARGIN, "top-margin", MARGIN,
                "bottom-margin", MARGIN, NULL);
  gtk_text_buffer_create_tag (GTK_TEXT_BUFFER (buffer), "problem", "underline",
                              PANGO_UNDERLINE_ERROR, "underline-rgba",
                              &(GdkRGBA){ 0.88F, 0.11F, 0.14F, 1 }, NULL);
  /* In a holder of no size, since the view would add the height of the hint to its own. */
  g_object_set (hint, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_overlay_add_overlay (GTK_OVERLAY (holder), hint);
  gtk_text_view_add_overlay (GTK_TEXT_VIEW (view), holder, MARGIN, 0);
  UPS_CONNECT (buffer, "changed", show_if_empty, hint);
  show_if_empty (hint, GTK_TEXT_BUFFER (buffer));
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", follow_theme, view);
  follow_theme (view);
  UPS_CONNECT (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (view)), "changed", grow_to_fit,
               view);
  if (lines == 1) {
    GtkEventController *keys = gtk_event_controller_key_new ();

    UPS_CONNECT (keys, "key-pressed", on_key_pressed, view);
    g_signal_connect (view, "mnemonic-activate", G_CALLBACK (select_all), NULL);
    gtk_widget_add_controller (GTK_WIDGET (view), keys);
  }
  return view;
}

static gboolean
locate (GtkSourceView *view, const UpsProblem *problem, GtkTextIter *place)
{
  if (!problem || !problem->line)
    return FALSE;
  gtk_text_buffer_get_iter_at_line_offset (buffer_of (view), place, (int) problem->line - 1,
                                           (int) problem->column - 1);
  return TRUE;
}

static gboolean
ends_name (gunichar c, G_GNUC_UNUSED gpointer data)
{
  return !g_unichar_isalnum (c) && c != '_';
}

void
ups_code_view_show_problem (GtkSourceView *view, const UpsProblem *problem)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (buffer_of (view), &start, &end);
  gtk_text_buffer_remove_tag_by_name (buffer_of (view), "problem", &start, &end);
  if (!locate (view, problem, &start))
    return;
  if (gtk_text_iter_is_end (&start))
    gtk_text_iter_backward_char (&start);
  end = start;
  gtk_text_iter_forward_find_char (&end, ends_name, NULL, NULL);
  gtk_text_buffer_apply_tag_by_name (buffer_of (view), "problem", &start, &end);
}

void
ups_code_view_go_to_problem (GtkSourceView *view, const UpsProblem *problem)
{
  GtkTextIter place;

  if (locate (view, problem, &place))
    gtk_text_buffer_place_cursor (buffer_of (view), &place);
}
