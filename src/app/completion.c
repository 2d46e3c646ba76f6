#include "app/completion.h"

#include "lang/library.h"
#include "sim/builtins.h"
#include "sim/uses.h"

static void
add_name (GString *names, const char *name)
{
  g_string_append_printf (names, "%s\n", name);
}

static void
add_builtins (GString *names, const UpsBuiltin *const *builtins)
{
  for (; *builtins; builtins++) {
    add_name (names, (*builtins)->member.name);
    for (const UpsMember *member = (*builtins)->statics; member && member->name; member++)
      add_name (names, member->name);
  }
}

/* The event whose parameters and variables the code of ITEM sees, or NULL. */
static const UpsEvent *
scope_of (const UpsModel *model, const UpsItem *item)
{
  return ups_model_lookup_event (
      model, item->kind == UPS_ITEM_EDGE ? ((const UpsEdge *) item)->source : item->id);
}

static char *
list_names (const UpsModel *model, const UpsItem *item)
{
  GString *names = g_string_new ("now\nglobals\nparams\n");
  const UpsEvent *event = scope_of (model, item);
  g_autoptr (UpsUses) uses = ups_uses_find (model);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
    add_name (names, ups_model_global (model, i)->name);
  for (guint i = 0; event && i < event->parameters->len; i++)
    add_name (names, event->parameters->pdata[i]);
  for (guint i = 0; i < uses->all->len; i++) {
    const UpsUse *use = &g_array_index (uses->all, UpsUse, i);

    if (use->mention.kind == UPS_MENTION_DECLARATION
        && (use->place.item == ups_model_header (model)->item.id
            || (event && use->place.item == event->item.id)))
      add_name (names, use->mention.name);
  }
  add_builtins (names, ups_simulation_builtins);
  add_builtins (names, ups_standard_builtins);
  return g_string_free (names, FALSE);
}

void
ups_completion_update (GtkSourceView *view, const UpsModel *model, const UpsItem *item)
{
  GtkTextBuffer *words = g_object_get_data (G_OBJECT (view), "words");
  g_autofree char *names = list_names (model, item);

  /* The provider offers the words of a buffer, which here is never shown. */
  if (!words) {
    g_autoptr (GtkSourceCompletionWords) provider = gtk_source_completion_words_new (NULL);

    words = gtk_text_buffer_new (NULL);
    g_object_set_data_full (G_OBJECT (view), "words", words, g_object_unref);
    g_object_set (provider, "scan-batch-size", 1000, NULL);
    gtk_source_completion_words_register (provider, words);
    g_object_set (gtk_source_view_get_completion (view), "show-icons", FALSE, NULL);
    gtk_source_completion_add_provider (gtk_source_view_get_completion (view),
                                        GTK_SOURCE_COMPLETION_PROVIDER (provider));
  }
  gtk_text_buffer_set_text (words, names, -1);
}
