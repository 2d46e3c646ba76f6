#include "draw/view/view-files.h"

#include <glib/gi18n-lib.h>

#include "io/model-folder.h"
#include "system/file.h"

/* They are read while the window waits. */
#define LARGEST_FILE (4 << 20)
#define LONGEST_SIDE 2048
#define MOST_PIXELS (16 << 20)
#define MOST_FILES 100

typedef struct {
  char *path, *fault;
  cairo_surface_t *image;
} Entry;

struct UpsViewFiles {
  char *folder;
  GHashTable *images, *sounds; /* from a name to its Entry */
  gsize pixels;
};

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_clear_pointer (&entry->image, cairo_surface_destroy);
  g_free (entry->path);
  g_free (entry->fault);
  g_free (entry);
}

UpsViewFiles *
ups_view_files_new (const char *folder)
{
  UpsViewFiles *files = g_new0 (UpsViewFiles, 1);

  files->folder = g_strdup (folder);
  files->images = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, entry_free);
  files->sounds = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, entry_free);
  return files;
}

void
ups_view_files_free (UpsViewFiles *files)
{
  g_hash_table_unref (files->images);
  g_hash_table_unref (files->sounds);
  g_free (files->folder);
  g_free (files);
}

typedef struct {
  const guchar *at;
  gsize left;
} Reader;

static cairo_status_t
read_on (void *data, unsigned char *into, unsigned int length)
{
  Reader *reader = data;

  if (length > reader->left)
    return CAIRO_STATUS_READ_ERROR;
  memcpy (into, reader->at, length);
  reader->at += length;
  reader->left -= length;
  return CAIRO_STATUS_SUCCESS;
}

/* These give what is wrong, or NULL. */
typedef const char *(*Decoder) (UpsViewFiles *files, Entry *entry, Reader reader);

static const char *
decode_image (UpsViewFiles *files, Entry *entry, Reader reader)
{
  static const char start[] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR";
  guint32 size[2];

  if (reader.left < sizeof start + sizeof size || memcmp (reader.at, start, sizeof start - 1) != 0)
    return _ ("It is not a PNG image.");
  memcpy (size, reader.at + sizeof start - 1, sizeof size);
  size[0] = GUINT32_FROM_BE (size[0]);
  size[1] = GUINT32_FROM_BE (size[1]);
  if (MAX (size[0], size[1]) > LONGEST_SIDE)
    return _ ("An image may be at most 2048 pixels wide and high.");
  if (files->pixels + (gsize) size[0] * size[1] > MOST_PIXELS)
    return _ ("The images of a view may have at most 16 million pixels in all.");
  files->pixels += (gsize) size[0] * size[1];
  entry->image = cairo_image_surface_create_from_png_stream (read_on, &reader);
  return cairo_surface_status (entry->image) ? _ ("The image is damaged.") : NULL;
}

/* A player would also take a playlist, which could name any address. */
static const char *
decode_sound (G_GNUC_UNUSED UpsViewFiles *files, G_GNUC_UNUSED Entry *entry, Reader reader)
{
  return reader.left > 12 && memcmp (reader.at, "RIFF", 4) == 0
                 && memcmp (reader.at + 8, "WAVE", 4) == 0
             ? NULL
             : _ ("It is not a WAV sound.");
}

static const Entry *
load (UpsViewFiles *files, GHashTable *known, const char *name, Decoder decode, const char **fault)
{
  Entry *entry = g_hash_table_lookup (known, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  const char *reason;

  if (!entry && g_hash_table_size (known) >= MOST_FILES) {
    *fault = _ ("A view may use at most 100 images and 100 sounds.");
    return NULL;
  }
  if (!entry) {
    entry = g_new0 (Entry, 1);
    g_hash_table_insert (known, g_strdup (name), entry);
    entry->path = files->folder ? ups_file_find_within (files->folder, name, &error) : NULL;
    bytes = entry->path ? ups_file_read (entry->path, LARGEST_FILE, &error) : NULL;
    reason = bytes   ? decode (files, entry,
                               (Reader){ g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes) })
             : error ? error->message
                     : _ ("Save the model first, and put the file beside it.");
    entry->fault = reason ? g_strdup_printf (_ ("“%s”: %s"), name, reason) : NULL;
  }
  if (entry->fault)
    *fault = entry->fault;
  return entry->fault ? NULL : entry;
}

cairo_surface_t *
ups_view_files_get_image (UpsViewFiles *files, const char *name, const char **fault)
{
  const Entry *entry = load (files, files->images, name, decode_image, fault);

  return entry ? entry->image : NULL;
}

const char *
ups_view_files_get_sound (UpsViewFiles *files, const char *name, const char **fault)
{
  const Entry *entry = load (files, files->sounds, name, decode_sound, fault);

  return entry ? entry->path : NULL;
}
