#include "app/help/markdown-view.h"

#include "app/help/examples.h"
#include "app/help/thumbnail.h"
#include "app/widgets/widgets.h"
#include "io/model-file.h"

#define FIGURE_HEIGHT 170

static char *
replace (const char *text, const char *pattern, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);

  return g_regex_replace (regex, text, -1, 0, replacement, 0, NULL);
}

static GtkWidget *
new_label (const char *text, const char *style, UpsLinkFunc follow_link)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1),
                  *joined = replace (escaped, "\\s*\\n\\s*", " "),
                  *coded = replace (joined, "`([^`]+)`",
                                    "<span face=\"monospace\" size=\"90%\">\\1</span>"),
                  *bold = replace (coded, "\\*\\*(\\w[^*<]*)\\*\\*", "<b>\\1</b>"),
                  *slanted = replace (bold, "(?<=\\s)\\*(\\w[\\w ]*\\w)\\*(?!\\w)", "<i>\\1</i>"),
                  *linked = replace (slanted, "\\[([^]<]+)\\]\\(([\\w#./-]+)\\)",
                                     "<a href=\"\\2\">\\1</a>"),
                  *markup = replace (linked, "\\\\\\|", "|");
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", g_strstrip (markup), "use-markup", TRUE, "xalign", 0.0,
                    "yalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  if (style)
    gtk_widget_add_css_class (label, style);
  g_signal_connect (label, "activate-link", G_CALLBACK (follow_link), NULL);
  return label;
}

static GtkWidget *
new_table (const char *block, UpsLinkFunc follow_link)
{
  g_auto (GStrv) lines = g_strsplit (block, "\n", -1);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, NULL);

  for (int row = 0; lines[row]; row++) {
    g_auto (GStrv) cells = g_regex_split_simple ("(?<!\\\\)\\|", lines[row], 0, 0);

    /* The second line is the rule under the header, and nothing lies outside the bars. */
    for (int column = 1; row != 1 && cells[0] && cells[column] && cells[column + 1]; column++) {
      GtkWidget *cell = new_label (cells[column], row == 0 ? "heading" : NULL, follow_link);

      gtk_widget_add_css_class (cell, "cell");
      gtk_widget_set_hexpand (cell, TRUE);
      gtk_grid_attach (grid, cell, column, row, 1, 1);
    }
  }
  return GTK_WIDGET (grid);
}

/* In place of an exported diagram, the model beside it is drawn, which suits a dark theme too. */
static GtkWidget *
new_figure (const char *block)
{
  g_autofree char *path =
      replace (block, "^.*\\((.*)\\.svg\\)$", UPS_RESOURCE ("docs/\\1") UPS_MODEL_SUFFIX);
  g_autoptr (UpsModel) model = ups_model_load_resource (path, NULL);

  return model ? ups_thumbnail_new (model, 0, FIGURE_HEIGHT)
               : gtk_label_new (_ ("This figure cannot be read."));
}

static void
add_block (GtkBox *page, const char *block, UpsLinkFunc follow_link)
{
  g_auto (GStrv) items = g_regex_split_simple ("\\n(?=- |\\d+\\. )", block, 0, 0);
  gsize level = strspn (block, "#");

  if (*block == '|') {
    gtk_box_append (page, new_table (block, follow_link));
  } else if (g_str_has_prefix (block, "![")) {
    gtk_box_append (page, new_figure (block));
  } else if (level > 0) {
    gtk_box_append (page,
                    new_label (block + level, level == 1 ? "title-1" : "title-3", follow_link));
  } else {
    for (guint i = 0; items[i]; i++) {
      g_autofree char *item = replace (items[i], "^- ", "• ");

      gtk_box_append (page, new_label (item, NULL, follow_link));
    }
  }
}

GtkWidget *
ups_markdown_view_new (const char *text, UpsLinkFunc follow_link)
{
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  g_auto (GStrv) parts = g_regex_split_simple ("^```\\w*\\n", text, G_REGEX_MULTILINE, 0);

  for (guint part = 0; parts[part]; part++) {
    g_auto (GStrv) blocks = g_strsplit (g_strstrip (parts[part]), "\n\n", -1);

    if (part % 2 == 1)
      gtk_box_append (page, g_object_new (GTK_TYPE_LABEL, "label", parts[part], "xalign", 0.0,
                                          "wrap", TRUE, "selectable", TRUE, "css-classes",
                                          (const char *[]){ "monospace", "listing", NULL }, NULL));
    for (guint i = 0; part % 2 == 0 && blocks[i]; i++)
      add_block (page, g_strstrip (blocks[i]), follow_link);
  }
  gtk_widget_add_css_class (GTK_WIDGET (page), "markdown");
  return GTK_WIDGET (page);
}
