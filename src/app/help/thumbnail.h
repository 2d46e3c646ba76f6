/* A model's diagram as a picture that follows the theme. */
#pragma once

#include <gtk/gtk.h>

#include "model/model.h"

GtkWidget *ups_thumbnail_new (const UpsModel *model, int width, int height);
