/* The system's own player, where UPS_HAS_OWN_PLAYER. It plays one WAV sound at a time, and a new
 * one cuts the last one short. Only the window's thread may call it. */
#pragma once

#include "system/platform.h"

void ups_sound_play_file (const char *path);
/* WAVE is trusted to be as long as its header says. */
void ups_sound_play (GBytes *wave);
