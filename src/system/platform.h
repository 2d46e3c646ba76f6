/* What the layers above may know of the system that they run on. */
#pragma once

#include <glib.h>

#ifdef G_OS_WIN32

#define UPS_HAS_ENGINES FALSE
/* Windows tells the type of a file by its last ending alone. */
#define UPS_GOES_BY_LAST_ENDING TRUE
/* GTK's players need GStreamer, which is larger than all of Upsilon. See sound.h. */
#define UPS_HAS_OWN_PLAYER TRUE
/* Over which a second start hands its files to the first. */
#define UPS_HAS_SESSION_BUS FALSE
/* The system's own may be missing or too small, and the window is laid out for this one. */
#define UPS_INTERFACE_FONT "Cantarell 10"
/* Nothing shrinks a window to fit the screen, and at most scales the text grows while sizes stay.
 */
#define UPS_STARTS_MAXIMIZED TRUE
#define UPS_SOUP_LIBRARY "libsoup-3.0-0.dll"
#define UPS_NOT_IN_FILE_NAMES "/\\:\n*?\"<>|"

#else

#define UPS_HAS_ENGINES TRUE
#define UPS_GOES_BY_LAST_ENDING FALSE
#define UPS_HAS_OWN_PLAYER FALSE
#define UPS_HAS_SESSION_BUS TRUE
#define UPS_INTERFACE_FONT NULL
#define UPS_STARTS_MAXIMIZED FALSE
#define UPS_SOUP_LIBRARY "libsoup-3.0.so.0"
#define UPS_NOT_IN_FILE_NAMES "/\\:\n"

#endif

#ifdef __EMSCRIPTEN__

/* WebAssembly has no jump to an address, and the compiler's stand-in for one crashes it. */
#define UPS_HAS_COMPUTED_GOTO FALSE
/* The browser's stack holds the calls, and a page cannot enlarge it. */
#define UPS_MAX_NATIVE_DEPTH 200
#define UPS_MAX_NESTING 400

#else

#define UPS_HAS_COMPUTED_GOTO TRUE
/* Calls that pass through C use the thread's own stack, which this keeps under a megabyte. */
#define UPS_MAX_NATIVE_DEPTH 1000
/* Deeper code would overflow the compiler's own stack. */
#define UPS_MAX_NESTING 1000

#endif
