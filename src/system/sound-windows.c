#include "system/sound.h"
#include "system/windows-private.h"

/* It needs windows.h first. */
#include <mmsystem.h>

void
ups_sound_play_file (const char *path)
{
  g_autofree wchar_t *wide = g_utf8_to_utf16 (path, -1, NULL, NULL, NULL);

  PlaySoundW (wide, NULL, SND_FILENAME | SND_ASYNC);
}

void
ups_sound_play (GBytes *wave)
{
  static GBytes *playing;

  /* Windows reads the bytes until it is told to stop. */
  PlaySoundW (NULL, NULL, 0);
  g_bytes_unref (playing);
  playing = g_bytes_ref (wave);
  PlaySoundW (g_bytes_get_data (wave, NULL), NULL, SND_MEMORY | SND_ASYNC | SND_NODEFAULT);
}
