/* Offers the names in scope while code is typed. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "model/model.h"

/* From now on VIEW offers the names that code of ITEM can see in MODEL as it is. */
void ups_completion_update (GtkSourceView *view, const UpsModel *model, const UpsItem *item);
