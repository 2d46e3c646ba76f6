/* The manual, built into the program. */
#pragma once

#include "app/widgets/widgets.h"

void ups_show_help (GtkApplication *application);
