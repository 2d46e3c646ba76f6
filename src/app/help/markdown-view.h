/* Shows the Markdown that the manual uses: headings, paragraphs, lists, tables and code. */
#pragma once

#include "app/widgets/widgets.h"

/* A handler of GtkLabel's "activate-link". */
typedef gboolean (*UpsLinkFunc) (GtkLabel *label, const char *uri);

GtkWidget *ups_markdown_view_new (const char *text, UpsLinkFunc follow_link);
