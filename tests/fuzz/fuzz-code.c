/* The parser, with the compiler and the machine behind it. The input is a model's definitions; what
 * follows a form feed is the code of its event. */
#include "fuzz/target.h"

static void
set (UpsItem *item, const char *key, const char *text)
{
  ups_field_set_text (ups_field_find (item->kind, key), item, text, NULL);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  g_auto (GStrv) parts = g_strsplit (*text ? text : " ", "\f", 2);
  g_autoptr (UpsModel) model = ups_model_new ();
  UpsItem *event = ups_item_new (UPS_ITEM_EVENT), *global = ups_item_new (UPS_ITEM_GLOBAL);

  set (ups_model_modify (model, ups_model_header (model)->item.id), "definitions", parts[0]);
  set (event, "code", parts[1] ? parts[1] : "");
  set (event, "parameters", "p");
  set (global, "name", "g");
  ups_model_append (model, event);
  ups_model_append (model, global);
  run_briefly (model);
  return 0;
}
