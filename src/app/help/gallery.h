/* The examples as cards, in the order of the lessons. */
#pragma once

#include <gtk/gtk.h>

/* Adds the first COUNT. A LARGE card also has its number, and says what it teaches. */
void ups_add_example_cards (GtkFlowBox *cards, guint count, gboolean large);
void ups_show_gallery (GtkApplicationWindow *parent);
