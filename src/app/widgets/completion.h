/* Offers the names in scope while code is typed. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "model/model.h"

G_DECLARE_FINAL_TYPE (UpsCompleter, ups_completer, UPS, COMPLETER, GObject)

/* VIEW must have its parent already. */
UpsCompleter *ups_completer_new (GtkSourceView *view);
/* From now on it offers the names that code of ITEM can see in MODEL as it is. */
void ups_completer_update (UpsCompleter *self, const UpsModel *model, const UpsItem *item);
