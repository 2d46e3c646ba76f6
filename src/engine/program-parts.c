/* An engine holds whatever this process has loaded, so no list of libraries can go out of date. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <gio/gio.h>
#include <link.h>
#include <sys/auxv.h>

#include "engine/engine-file.h"
#include "engine/parts.h"

#define HTTP_LIBRARY "libsoup-3.0.so.0"

/* Those of ups_text_decode(), and the GNU C library's module for each. */
static const struct {
  const char *name, *module;
} encodings[] = { { "WINDOWS-1252", "CP1252" },
                  { "UTF-16LE", "UTF-16" },
                  { "UTF-16BE", "UTF-16" },
                  { "UTF-32LE", "UTF-32" },
                  { "UTF-32BE", "UTF-32" } };

typedef struct {
  GPtrArray *paths;
  const char *loader, *tls_module;
} Loaded;

static int
note_object (struct dl_phdr_info *object, G_GNUC_UNUSED size_t size, void *data)
{
  Loaded *loaded = data;

  if (object->dlpi_addr == getauxval (AT_BASE))
    loaded->loader = object->dlpi_name;
  /* The program itself and the kernel's own library have no path. */
  else if (strchr (object->dlpi_name, '/'))
    g_ptr_array_add (loaded->paths, g_strdup (object->dlpi_name));
  return 0;
}

static const char *
load_tls_module (void)
{
  GTlsBackend *backend = g_tls_backend_get_default ();
  Dl_info found;

  return g_tls_backend_supports_tls (backend)
                 && dladdr (G_TLS_BACKEND_GET_INTERFACE (backend)->get_client_connection_type,
                            &found)
             ? found.dli_fname
             : NULL;
}

static gboolean
add_converter_list (UpsEngineParts *parts, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++) {
    /* The module for Windows-1252 answers only to its own name. */
    const char *name = i == 0 ? encodings[i].module : encodings[i].name;

    if (i == 0)
      g_string_append_printf (list, "alias %s// %s//\n", encodings[i].name, name);
    g_string_append_printf (list, "module %s// INTERNAL %s 1\n", name, encodings[i].module);
  }
  return ups_engine_add (parts, UPS_ENGINE_CONVERTERS "/gconv-modules", list->str, list->len,
                         error);
}

static gboolean
add_object (UpsEngineParts *parts, const Loaded *loaded, const char *path, GError **error)
{
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *name =
      g_build_filename (g_strcmp0 (path, loaded->tls_module) == 0 ? UPS_ENGINE_MODULES
                        : strstr (path, "/gconv/")                ? UPS_ENGINE_CONVERTERS
                                                                  : UPS_ENGINE_LIBRARIES,
                        base, NULL);

  return ups_engine_add_file (parts, name, path, error);
}

gboolean
ups_engine_add_program (UpsEngineParts *parts, gboolean *http, GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  const char *self = g_file_test ("/proc/self/exe", G_FILE_TEST_EXISTS)
                         ? "/proc/self/exe"
                         : (const char *) getauxval (AT_EXECFN);
  GIConv converters[G_N_ELEMENTS (encodings)];
  Loaded loaded = { paths, "" };

  if (*http && dlopen (HTTP_LIBRARY, RTLD_LAZY))
    loaded.tls_module = load_tls_module ();
  *http = loaded.tls_module != NULL;
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    converters[i] = g_iconv_open ("UTF-8", encodings[i].name);
  dl_iterate_phdr (note_object, &loaded);
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    if (converters[i] != (GIConv) -1)
      g_iconv_close (converters[i]);

  for (guint i = 0; i < paths->len; i++)
    if (!add_object (parts, &loaded, paths->pdata[i], error))
      return FALSE;
  return add_converter_list (parts, error)
         && ups_engine_add_file (parts, UPS_ENGINE_LOADER, loaded.loader, error)
         && ups_engine_add_file (parts, UPS_ENGINE_PROGRAM, self, error);
}
