/* An engine file is the launcher, then entries, then a trailer. The first entry is the model.
 * Numbers are in the byte order of the processor, the only kind that can run the file anyway. */
#pragma once

#include <stdint.h>
#include <string.h>

#define UPS_ENGINE_MAGIC "Upsilon engine\n"

/* Where things are unpacked, within the engine's private folder. */
#define UPS_ENGINE_LOADER "loader"
#define UPS_ENGINE_PROGRAM "upsilon-cli"
#define UPS_ENGINE_DATA "model"
#define UPS_ENGINE_LIBRARIES "lib"
#define UPS_ENGINE_CONVERTERS "gconv"
#define UPS_ENGINE_MODULES "gio"
#define UPS_ENGINE_FONTS "fonts"
#define UPS_ENGINE_FONT_SETTINGS "fonts.conf"

/* What the launcher tells the program, in its environment. */
#define UPS_ENGINE_ENV_FILE "UPSILON_ENGINE_FILE"
#define UPS_ENGINE_ENV_FOLDER "UPSILON_ENGINE_FOLDER"
#define UPS_ENGINE_ENV_MODEL "UPSILON_ENGINE_MODEL"
#define UPS_ENGINE_ENV_CLEANER "UPSILON_ENGINE_CLEANER" /* its process id, a space, its pipe */

/* Followed by a relative path with its final zero, and the contents. */
typedef struct {
  uint64_t name_size, size;
} UpsEngineEntry;

typedef struct {
  uint64_t entries;  /* where the first begins */
  uint64_t checksum; /* of all before it */
  char magic[sizeof UPS_ENGINE_MAGIC];
} UpsEngineTrailer;

/* Against accidents, not forgery. Each round can be undone, so no change to one word goes unseen.
 * It takes whole words because every start of an engine waits for it. */
static inline uint64_t
ups_engine_checksum (const char *data, size_t size)
{
  uint64_t sum = size;

  for (size_t at = 0; at < size; at += sizeof sum) {
    uint64_t word = 0;

    if (size - at >= sizeof word)
      memcpy (&word, data + at, sizeof word);
    else
      memcpy (&word, data + at, size - at);
    sum = (sum ^ word) * 0x9E3779B97F4A7C15;
    sum ^= sum >> 32;
  }
  return sum;
}
