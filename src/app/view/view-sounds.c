#include "app/view/view-sounds.h"

#include <glib/gstdio.h>

#include "system/sound.h"

#define SAMPLE_RATE 22050
#define LOUDNESS 9000
/* Each has threads of its own. */
#define MOST_PLAYERS 16
#define SHORTEST_GAP (100 * G_TIME_SPAN_MILLISECOND)

struct UpsViewSounds {
  GHashTable *players;  /* from a path to its GtkMediaStream */
  GHashTable *built_in; /* from a name to the path of a temporary file */
  gint64 last_bell;
};

static void
remove_file (gpointer path)
{
  g_remove (path);
  g_free (path);
}

UpsViewSounds *
ups_view_sounds_new (void)
{
  UpsViewSounds *sounds = g_new0 (UpsViewSounds, 1);

  sounds->players = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  sounds->built_in = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, remove_file);
  return sounds;
}

void
ups_view_sounds_free (UpsViewSounds *sounds)
{
  g_hash_table_unref (sounds->players);
  g_hash_table_unref (sounds->built_in);
  g_free (sounds);
}

/* Little end first. */
static void
put (GString *wave, guint32 number, guint bytes)
{
  for (guint i = 0; i < bytes; i++)
    g_string_append_c (wave, (char) (number >> 8 * i));
}

static GString *
synthesize (const char *name)
{
  /* In the order of ups_built_in_sounds. */
  static const struct {
    double pitch, seconds, decay, overtone;
  } tones[] = {
    { 880, 0.12, 0, 0 }, { 2000, 0.03, 150, 0 }, { 1320, 0.6, 7, 0.2 }, { 130, 0.25, 0, 0.8 }
  };
  GString *wave = g_string_new ("RIFF");
  guint which = 0, count;

  while (!g_str_equal (ups_built_in_sounds[which], name))
    which++;
  count = (guint) (tones[which].seconds * SAMPLE_RATE);
  put (wave, 36 + 2 * count, 4);
  g_string_append (wave, "WAVEfmt ");
  put (wave, 16, 4);
  put (wave, 1, 2); /* not compressed */
  put (wave, 1, 2); /* one channel */
  put (wave, SAMPLE_RATE, 4);
  put (wave, 2 * SAMPLE_RATE, 4);
  put (wave, 2, 2);
  put (wave, 16, 2);
  g_string_append (wave, "data");
  put (wave, 2 * count, 4);
  for (guint i = 0; i < count; i++) {
    double time = (double) i / SAMPLE_RATE, phase = 2 * G_PI * tones[which].pitch * time,
           swell = fmin (MIN (i, count - i) / 60.0, 1) * exp (-tones[which].decay * time);

    put (wave,
         (guint32) lround (LOUDNESS * swell
                           * (sin (phase) + tones[which].overtone * sin (3 * phase))),
         2);
  }
  return wave;
}

#if UPS_HAS_OWN_PLAYER

static void
play_file (G_GNUC_UNUSED UpsViewSounds *sounds, const char *path)
{
  ups_sound_play_file (path);
}

static void
play_built_in (G_GNUC_UNUSED UpsViewSounds *sounds, const char *name)
{
  g_autoptr (GBytes) wave = g_string_free_to_bytes (synthesize (name));

  ups_sound_play (wave);
}

#else

/* GTK's players take files, but not streams. NULL if none can be written. */
static const char *
find_built_in (UpsViewSounds *sounds, const char *name)
{
  char *path = g_hash_table_lookup (sounds->built_in, name);
  int descriptor = path ? -1 : g_file_open_tmp ("upsilon-XXXXXX.wav", &path, NULL);
  g_autoptr (GString) wave = descriptor >= 0 ? synthesize (name) : NULL;

  if (wave) {
    g_close (descriptor, NULL);
    g_file_set_contents_full (path, wave->str, (gssize) wave->len, G_FILE_SET_CONTENTS_NONE, 0600,
                              NULL);
    g_hash_table_insert (sounds->built_in, g_strdup (name), path);
  }
  return path;
}

static void
play_file (UpsViewSounds *sounds, const char *path)
{
  GtkMediaStream *player = g_hash_table_lookup (sounds->players, path);

  if (!player && g_hash_table_size (sounds->players) < MOST_PLAYERS) {
    player = gtk_media_file_new_for_filename (path);
    g_hash_table_insert (sounds->players, g_strdup (path), player);
  }
  if (player && !gtk_media_stream_get_error (player)) {
    gtk_media_stream_play (player);
  } else if (g_get_monotonic_time () - sounds->last_bell > SHORTEST_GAP) {
    sounds->last_bell = g_get_monotonic_time ();
    gdk_display_beep (gdk_display_get_default ());
  }
}

static void
play_built_in (UpsViewSounds *sounds, const char *name)
{
  const char *path = find_built_in (sounds, name);

  if (path)
    play_file (sounds, path);
}

#endif

void
ups_view_sounds_play (UpsViewSounds *sounds, const UpsView *view, UpsId event)
{
  for (guint i = 0; i < ups_model_count (view->model, UPS_ITEM_SHAPE); i++) {
    const UpsShapeItem *shape = ups_model_shape (view->model, i);
    gboolean due = shape->event == event && *shape->sound,
             built_in = due && g_strv_contains (ups_built_in_sounds, shape->sound);
    const char *fault, *path = due && !built_in
                                   ? ups_view_files_get_sound (view->files, shape->sound, &fault)
                                   : NULL;

    if (built_in)
      play_built_in (sounds, shape->sound);
    if (path)
      play_file (sounds, path);
  }
}
