/* The window in which the preferences are changed. */
#pragma once

#include "app/widgets/widgets.h"

void ups_show_preferences (GtkWindow *parent);
