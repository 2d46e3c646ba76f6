/* What an empty window offers: the examples and the recent files. */
#pragma once

#include "app/widgets/widgets.h"

#define UPS_TYPE_WELCOME (ups_welcome_get_type ())
G_DECLARE_FINAL_TYPE (UpsWelcome, ups_welcome, UPS, WELCOME, GtkBox)
