/* SIGMA's own functions, as definitions that a student can read and change. They are part of the
 * model, so they are not translated. */
#include <glib/gi18n-lib.h>

#include "io/import/sigma-code.h"

/* The sizes that SIGMA gives these. */
#define ENT_SIZE 15
#define RNK_SIZE 10000

static const char *const sources[UPS_N_HELPERS] = {
  [UPS_HELPER_ERL] = "// The sum of k exponential variates with mean 1.\n"
                     "function ERL(k) {\n"
                     "  let sum = 0;\n"
                     "  for (let i = 1; i <= k; i++) sum -= Math.log(rand.random());\n"
                     "  return sum;\n"
                     "}",
  [UPS_HELPER_BET] =
      "// A beta variate by Cheng's method BB, which needs both shapes above 1.\n"
      "function BET(a, b) {\n"
      "  if (!(a > 1 && b > 1)) return rand.beta(a, b);\n"
      "  const A = a + b, B = Math.sqrt((A - 2) / (2 * a * b - A)), G = a + 1 / B;\n"
      "  for (;;) {\n"
      "    const u1 = rand.random(), u2 = rand.random();\n"
      "    const V = B * Math.log(u1 / (1 - u1)), W = a * Math.exp(V);\n"
      "    if (A * Math.log(A / (b + W)) + G * V - Math.log(4) >= Math.log(u1 * u1 * u2))\n"
      "      return W / (b + W);\n"
      "  }\n"
      "}",
  [UPS_HELPER_DISK] =
      "// The i-th number of a file, from 1. With i = 0, the next one.\n"
      "const diskFiles = new Map();\n"
      "function DISK(name, i) {\n"
      "  if (!diskFiles.has(name)) diskFiles.set(name, {numbers: readNumbers(name), last: 0});\n"
      "  const file = diskFiles.get(name), count = file.numbers.length;\n"
      "  if (i < 0 || i > count || count == 0)\n"
      "    throw new RangeError(`${name} has ${count} numbers, so there is no number ${i}.`);\n"
      "  if (i == 0) i = file.last = file.last % count + 1;\n"
      "  return file.numbers[i - 1];\n"
      "}",
  [UPS_HELPER_PUT] =
      "// Adds a copy of @ENT to a list: at the back (FIF), at the front (LIF), or in\n"
      "// rising (INC) or falling (DEC) order of its field @RNK[list].\n"
      "function PUT(option, list) {\n"
      "  const records = lists[list] ?? (lists[list] = []);\n"
      "  let place = option == \"LIF\" ? 0 : -1;\n"
      "  if (option == \"INC\" || option == \"DEC\") {\n"
      "    const field = Math.trunc(@RNK[list]), rank = @ENT[field];\n"
      "    place = records.findIndex(r => option == \"INC\" ? r[field] > rank : r[field] < rank);\n"
      "  }\n"
      "  records.splice(place < 0 ? records.length : place, 0, [...@ENT]);\n"
      "  return 1;\n"
      "}",
  [UPS_HELPER_GET] =
      "// Moves a record of a list into @ENT: the first (FST), the last (LST), or the\n"
      "// first whose field 0 equals @ENT[0] (KEY). Gives 1, or 0 if there is none.\n"
      "function GET(option, list) {\n"
      "  const records = lists[list] ?? [];\n"
      "  const place = option == \"KEY\" ? records.findIndex(r => r[0] == @ENT[0])\n"
      "    : option == \"LST\" ? records.length - 1 : 0;\n"
      "  if (place < 0 || place >= records.length) return 0;\n"
      "  records.splice(place, 1)[0].forEach((value, i) => @ENT[i] = value);\n"
      "  return 1;\n"
      "}",
  [UPS_HELPER_SAMPLE] =
      "// An output calls this after each event, to keep the figures of a variable.\n"
      "const samples = new Map();\n"
      "function sample(name, value) {\n"
      "  const s = samples.get(name) ?? {count: 0, mean: 0, squares: 0, area: 0, last: 0, time: "
      "0};\n"
      "  const distance = value - s.mean;\n"
      "  s.mean += distance / ++s.count;\n"
      "  s.squares += distance * (value - s.mean);\n"
      "  s.area += s.last * (now - s.time);\n"
      "  s.last = value;\n"
      "  s.time = now;\n"
      "  samples.set(name, s);\n"
      "  return value;\n"
      "}",
  [UPS_HELPER_AVE] = "// The mean over the events so far.\n"
                     "function AVE(name) {\n"
                     "  return samples.get(name)?.mean ?? 0;\n"
                     "}",
  [UPS_HELPER_TAV] =
      "// The mean over the time so far.\n"
      "function TAV(name) {\n"
      "  const s = samples.get(name);\n"
      "  return !s ? 0 : now > 0 ? (s.area + s.last * (now - s.time)) / now : s.last;\n"
      "}",
  [UPS_HELPER_VAR] = "// The sample variance over the events so far.\n"
                     "function VAR(name) {\n"
                     "  const s = samples.get(name);\n"
                     "  return s?.count > 1 ? s.squares / (s.count - 1) : 0;\n"
                     "}",
  [UPS_HELPER_ASK] =
      "// Playing step by step pauses after this event, and the value can then be changed.\n"
      "function ASK(value) {\n"
      "  scheduler.pause();\n"
      "  return value;\n"
      "}",
  [UPS_HELPER_PAUSE] = "// Playing step by step pauses after this event.\n"
                       "function PAUSE() {\n"
                       "  scheduler.pause();\n"
                       "  return 0;\n"
                       "}",
};

char *
ups_sigma_quote (const char *text)
{
  g_autoptr (json_object) string = json_object_new_string (text);

  return g_strchomp (ups_json_write (string));
}

static void
use_array (UpsSigmaScope *scope, GString *definitions, const char *name, UpsHolds storage,
           guint32 size)
{
  const UpsSigmaVariable *variable = ups_sigma_find_variable (scope, name);
  g_autofree char *mark = g_strconcat ("@", name, NULL);

  if (!strstr (definitions->str, mark))
    return;
  if (!variable)
    variable = ups_sigma_declare (scope, name, storage, size, 0);
  if (variable->dimensions != 1)
    ups_importer_remark (scope->importer, &variable->global->item, "size",
                         _ ("PUT and GET need this to be an array of one dimension."));
  g_string_replace (definitions, mark, variable->global->name, 0);
}

void
ups_sigma_write_helpers (UpsSigmaScope *scope)
{
  GString *definitions = g_string_new (NULL);

  scope->helpers[UPS_HELPER_SAMPLE] = scope->sampled->len > 0;
  for (UpsSigmaHelper helper = UPS_HELPER_NONE + 1; helper < UPS_N_HELPERS; helper++)
    if (scope->helpers[helper])
      g_string_append_printf (definitions, "%s%s", definitions->len ? "\n\n" : "", sources[helper]);
  use_array (scope, definitions, "ENT", UPS_HOLDS_REAL, ENT_SIZE);
  use_array (scope, definitions, "RNK", UPS_HOLDS_INTEGER, RNK_SIZE);
  if (scope->helpers[UPS_HELPER_PUT] || scope->helpers[UPS_HELPER_GET]) {
    UpsGlobal *lists = ups_importer_add (scope->importer, UPS_ITEM_GLOBAL, "lists");

    ups_take_text (&lists->value, g_strdup ("{}"));
    ups_take_text (&lists->description,
                   g_strdup ("The records of PUT and GET, by the number of their list"));
  }
  ups_take_text (&ups_importer_header (scope->importer)->definitions,
                 g_string_free (definitions, FALSE));
}
