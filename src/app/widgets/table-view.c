#include "app/widgets/table-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/counted-list.h"
#include "app/widgets/widgets.h"
#include "io/csv-write.h"
#include "lang/number.h"
#include "study/text-table.h"

#define WIDEST_TEXT 40
#define MOST_COPIED_ROWS 100000

struct _UpsTableView {
  AdwBin parent_instance;
  GtkColumnView *view;
  UpsCountedList *rows;
  UpsTableSource source;
  GStrv titles;
};

typedef struct {
  const UpsTableSource *source;
  guint index;
} Column;

G_DEFINE_FINAL_TYPE (UpsTableView, ups_table_view, ADW_TYPE_BIN)

static void
set_up_cell (G_GNUC_UNUSED UpsTableView *self, GtkListItem *item)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "max-width-chars", WIDEST_TEXT, "single-line-mode", TRUE, NULL);

  gtk_widget_add_css_class (label, "numeric");
  gtk_list_item_set_child (item, label);
}

static void
bind_cell (const Column *column, GtkListItem *item)
{
  const UpsTableSource *source = column->source;
  g_autofree char *text =
      source->cell (source->data, gtk_list_item_get_position (item), column->index);
  gboolean is_text = column->index < source->text_columns;
  gboolean is_long = g_utf8_strlen (text, -1) > WIDEST_TEXT;

  g_object_set (gtk_list_item_get_child (item), "label", text, "xalign", is_text ? 0.0 : 1.0,
                "width-chars", is_long ? WIDEST_TEXT : -1, "ellipsize",
                is_long ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "tooltip-text",
                is_long ? text : NULL, NULL);
}

/* A cell needs only its position. */
static gpointer
make_row (G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED guint position)
{
  return g_object_new (G_TYPE_OBJECT, NULL);
}

static void
clear (UpsTableView *self)
{
  GListModel *columns = gtk_column_view_get_columns (self->view);

  ups_release_focus (GTK_WIDGET (self));
  ups_counted_list_set_count (self->rows, 0);
  while (g_list_model_get_n_items (columns) > 0) {
    g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, 0);

    gtk_column_view_remove_column (self->view, column);
  }
  if (self->source.free_data)
    self->source.free_data (self->source.data);
  self->source = (UpsTableSource){ NULL };
  g_clear_pointer (&self->titles, g_strfreev);
}

static void
add_column (UpsTableView *self, const char *title, guint position)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (title, factory);
  Column datum = { &self->source, position };
  GtkWidget *heading;

  UPS_CONNECT (factory, "setup", set_up_cell, self);
  UPS_CONNECT_DATA (factory, "bind", bind_cell, g_memdup2 (&datum, sizeof datum), g_free);
  gtk_column_view_column_set_expand (column, TRUE);
  gtk_column_view_append_column (self->view, column);
  /* GTK has no property for the alignment of a column's title. */
  heading = gtk_widget_get_last_child (gtk_widget_get_first_child (GTK_WIDGET (self->view)));
  if (position >= self->source.text_columns && heading && gtk_widget_get_first_child (heading))
    gtk_widget_set_halign (gtk_widget_get_first_child (heading), GTK_ALIGN_END);
}

void
ups_table_view_show (UpsTableView *self, const UpsTableSource *source)
{
  clear (self);
  self->source = *source;
  self->source.titles = NULL;
  self->titles = g_strdupv ((GStrv) source->titles);
  for (guint i = 0; source->titles[i]; i++)
    if (*source->titles[i])
      add_column (self, source->titles[i], i);
  ups_counted_list_set_count (self->rows, source->rows);
}

static char *
cell_of_table (gpointer table, guint row, guint column)
{
  return g_strdup (((char **) ((GPtrArray *) table)->pdata[row + 1])[column]);
}

void
ups_table_view_take (UpsTableView *self, GPtrArray *table, guint text_columns)
{
  g_auto (GStrv) titles = table ? g_strdupv (table->pdata[0]) : NULL;

  for (guint i = 0; titles && titles[i]; i++)
    if (!ups_table_uses_column (table, i))
      *titles[i] = '\0';
  if (titles)
    ups_table_view_show (self, &(UpsTableSource){ (const char *const *) titles, text_columns,
                                                  table->len - 1, cell_of_table, table,
                                                  (GDestroyNotify) g_ptr_array_unref });
  else
    clear (self);
}

/* With tabs between the cells, which spreadsheets and word processors take for a table. */
static void
copy_table (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  const UpsTableView *self = UPS_TABLE_VIEW (widget);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint row = 0; self->titles && row <= MIN (self->source.rows, MOST_COPIED_ROWS); row++) {
    for (guint column = 0; self->titles[column]; column++) {
      g_autofree char *cell = row == 0 || !*self->titles[column]
                                  ? g_strdup (self->titles[column])
                                  : self->source.cell (self->source.data, row - 1, column);

      if (*self->titles[column])
        g_string_append_printf (
            text, "%s%s\t",
            ups_looks_like_formula (cell) && isnan (ups_number_parse (cell)) ? "'" : "",
            g_strdelimit (cell, "\t\r\n\"", ' '));
    }
    g_string_overwrite (text, text->len - (text->len > 0), "\n");
  }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text->str);
}

static void
show_copy_button (GtkWidget *button, G_GNUC_UNUSED GParamSpec *property,
                  GtkEventControllerMotion *motion)
{
  gtk_widget_set_visible (button, gtk_event_controller_motion_contains_pointer (motion));
}

/* The button shows only under the pointer, since it covers a corner of the table. */
static GtkWidget *
add_copy_button (GtkWidget *table)
{
  GtkWidget *overlay = g_object_new (GTK_TYPE_OVERLAY, "child", table, NULL),
            *button = g_object_new (
                GTK_TYPE_BUTTON, "icon-name", "edit-copy-symbolic", "action-name", "table.copy",
                "tooltip-text", _ ("Copy the Table (Ctrl+C)"), "halign", GTK_ALIGN_END, "valign",
                GTK_ALIGN_START, "can-focus", FALSE, "visible", FALSE, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new ();

  gtk_widget_add_css_class (button, "copy-table");
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), button);
  gtk_widget_add_controller (overlay, motion);
  UPS_CONNECT (motion, "notify::contains-pointer", show_copy_button, button);
  return overlay;
}

static void
on_activate (UpsTableView *self, guint row)
{
  g_signal_emit_by_name (self, "row-activated", row);
}

void
ups_table_view_make_activatable (UpsTableView *self)
{
  gtk_column_view_set_single_click_activate (self->view, TRUE);
  UPS_CONNECT (self->view, "activate", on_activate, self);
}

static void
ups_table_view_dispose (GObject *object)
{
  UpsTableView *self = UPS_TABLE_VIEW (object);

  if (self->view)
    clear (self);
  self->view = NULL;
  G_OBJECT_CLASS (ups_table_view_parent_class)->dispose (object);
}

static void
ups_table_view_class_init (UpsTableViewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_table_view_dispose;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "table.copy", NULL, copy_table);
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_c, GDK_CONTROL_MASK,
                                       "table.copy", NULL);

  UPS_SIGNAL (UPS_TYPE_TABLE_VIEW, "row-activated", 1, G_TYPE_UINT);
}

static void
ups_table_view_init (UpsTableView *self)
{
  self->rows = ups_counted_list_new (make_row, NULL);
  self->view = GTK_COLUMN_VIEW (
      gtk_column_view_new (GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (self->rows)))));
  g_object_set (self->view, "reorderable", FALSE, "show-row-separators", TRUE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "data-table");
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "results");
  adw_bin_set_child (ADW_BIN (self), add_copy_button (g_object_new (GTK_TYPE_SCROLLED_WINDOW,
                                                                    "child", self->view, NULL)));
}
