/* libsoup, loaded at the first request: linking it would add 4 ms to the start of every run. */
#pragma once

#include <libsoup/soup.h>

#include "system/platform.h"

#define UPS_SOUP_FUNCTIONS(X)             \
  X (session_new_with_options)            \
  X (session_send_async)                  \
  X (session_send_finish)                 \
  X (session_abort)                       \
  X (message_new_from_uri)                \
  X (message_add_flags)                   \
  X (message_set_request_body_from_bytes) \
  X (message_get_request_headers)         \
  X (message_get_response_headers)        \
  X (message_get_status)                  \
  X (message_headers_get_encoding)        \
  X (message_headers_get_list)            \
  X (message_headers_remove)              \
  X (message_headers_replace)             \
  X (message_headers_get_one)             \
  X (message_headers_get_content_type)

#define UPS_SOUP_MEMBER(name) __typeof__ (soup_##name) *(name);
typedef struct {
  UPS_SOUP_FUNCTIONS (UPS_SOUP_MEMBER)
} UpsSoup;

/* NULL if the library is not there. Any thread may call it. */
const UpsSoup *ups_soup_load (void);
