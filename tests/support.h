/* What the C tests share. */
#pragma once

#include "io/model-file.h"

static inline UpsModel *
test_reload (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  UpsModel *model = ups_model_parse (bytes, &error);

  g_assert_no_error (error);
  return model;
}

/* From JSON in which ' stands for ", and without the format and version. */
static inline UpsModel *
test_model (const char *keys)
{
  g_autofree char *text = g_strdup_printf ("{'format': 'upsilon', 'version': 1, %s}", keys);

  return test_reload (g_strdelimit (text, "'", '"'));
}

static inline guint
count_files (const char *path)
{
  g_autoptr (GDir) listing = g_dir_open (path, 0, NULL);
  guint count = 0;

  while (g_dir_read_name (listing))
    count++;
  return count;
}

#define assert_contains(text, part)            \
  do {                                         \
    if (!strstr (text, part))                  \
      g_error ("“%s” lacks “%s”", text, part); \
  } while (0)
