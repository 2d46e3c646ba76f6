/* The rows of the debugger's lists, which all look alike. */
#pragma once

#include "app/widgets/widgets.h"
#include "sim/probe/probe.h"

#define UPS_TYPE_LINE (ups_line_get_type ())
G_DECLARE_FINAL_TYPE (UpsLine, ups_line, UPS, LINE, GObject)

/* It owns its texts, each of which may be NULL. */
struct _UpsLine {
  GObject parent_instance;
  char *number, *time, *name, *detail;
  const char *style; /* a CSS class, or NULL */
  const char *icon;  /* or NULL */
  guint indent;
  guint step;    /* that it leads to, or 0 */
  GVariant *why; /* the target of steps.why, or NULL for no button */
  char *path;    /* of an object that can be opened */
  UpsId global;  /* that can be changed */
};

UpsLine *ups_line_new (void);
/* Takes LINES, of UpsLine. */
void ups_line_list_bind (GtkListView *view, GListModel *lines);
/* The model of VIEW, which may be any list whose rows cannot be selected. */
GListModel *ups_line_list_get_lines (GtkListView *view);
/* For a list whose model is a GListStore. Takes LINES. */
void ups_line_list_replace (GtkListView *view, GPtrArray *lines);
