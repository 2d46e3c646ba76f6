/* The fonts of an engine, and the settings that make Fontconfig choose among them as it does here.
 */
#include <fontconfig/fontconfig.h>

#include "engine/engine-file.h"
#include "engine/parts.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FcPattern, FcPatternDestroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FcFontSet, FcFontSetDestroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FcCharSet, FcCharSetDestroy)

/* As in draw/style.c. A generic name has to be told which font it stands for. */
static const struct {
  const char *pattern;
  gboolean generic;
} faces[] = { { "Cantarell,Sans" },
              { "Cantarell,Sans:bold" },
              { "Sans", TRUE },
              { "Sans:bold" },
              { "Monospace", TRUE } };

static FcFontSet *
sort_fonts (const char *face)
{
  g_autoptr (FcPattern) pattern = FcNameParse ((const FcChar8 *) face);
  FcResult result;

  FcConfigSubstitute (NULL, pattern, FcMatchPattern);
  FcDefaultSubstitute (pattern);
  return FcFontSort (NULL, pattern, FcTrue, NULL, &result);
}

static const char *
property_of (const FcPattern *font, const char *name)
{
  FcChar8 *value;

  return FcPatternGetString (font, name, 0, &value) == FcResultMatch ? (const char *) value : "";
}

/* Adds each of FONTS that is the first to have some letter of TEXT. */
static gboolean
add_covering (UpsEngineParts *parts, const FcFontSet *fonts, const char *text, GError **error)
{
  g_autoptr (FcCharSet) missing = FcCharSetCreate ();

  for (const char *at = text; *at; at = g_utf8_next_char (at))
    if (g_unichar_isgraph (g_utf8_get_char (at)))
      FcCharSetAddChar (missing, g_utf8_get_char (at));
  for (int i = 0; i < fonts->nfont; i++) {
    const char *path = property_of (fonts->fonts[i], FC_FILE);
    g_autofree char *base = g_path_get_basename (path),
                    *name = g_build_filename (UPS_ENGINE_FONTS, base, NULL);
    FcCharSet *letters, *rest;

    if (FcPatternGetCharSet (fonts->fonts[i], FC_CHARSET, 0, &letters) != FcResultMatch
        || FcCharSetIntersectCount (missing, letters) == 0)
      continue;
    if (!ups_engine_add_file (parts, name, path, error))
      return FALSE;
    rest = FcCharSetSubtract (missing, letters);
    FcCharSetDestroy (missing);
    missing = rest;
  }
  return TRUE;
}

gboolean
ups_engine_add_fonts (UpsEngineParts *parts, const char *text, GError **error)
{
  g_autoptr (GString) settings =
      g_string_new ("<fontconfig>\n<dir prefix='relative'>" UPS_ENGINE_FONTS "</dir>\n"
                    "<cachedir prefix='xdg'>font-cache</cachedir>\n");

  for (guint i = 0; i < G_N_ELEMENTS (faces); i++) {
    g_autoptr (FcFontSet) fonts = sort_fonts (faces[i].pattern);

    if (!fonts || fonts->nfont == 0)
      continue;
    if (!add_covering (parts, fonts, text, error))
      return FALSE;
    if (faces[i].generic) {
      g_autofree char *alias = g_markup_printf_escaped (
          "<alias><family>%s</family><prefer><family>%s</family></prefer></alias>\n",
          faces[i].pattern, property_of (fonts->fonts[0], FC_FAMILY));

      g_string_append (settings, alias);
    }
  }
  g_string_append (settings, "</fontconfig>\n");
  return ups_engine_add (parts, UPS_ENGINE_FONT_SETTINGS, settings->str, settings->len, error);
}
