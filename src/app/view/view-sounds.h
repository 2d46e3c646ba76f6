/* Plays the sounds of a view. Where GTK has no media module, each is the system's bell. */
#pragma once

#include <gtk/gtk.h>

#include "draw/view/view.h"

typedef struct UpsViewSounds UpsViewSounds;

UpsViewSounds *ups_view_sounds_new (void);
void ups_view_sounds_free (UpsViewSounds *sounds);
/* Those that the shapes of VIEW have for EVENT. One that is playing is left to finish. */
void ups_view_sounds_play (UpsViewSounds *sounds, const UpsView *view, UpsId event);
