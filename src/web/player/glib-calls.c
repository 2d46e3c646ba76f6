/* GLib's own versions call a function through a pointer of another type, which WebAssembly refuses.
 * The linker puts these in their place. tests/project/test_rooms.py keeps out the others that do
 * so. */
#include <glib.h>

void __wrap_g_array_sort (GArray *array, GCompareFunc compare);
void __wrap_g_ptr_array_sort (GPtrArray *array, GCompareFunc compare);
GList *__wrap_g_list_sort (GList *list, GCompareFunc compare);
void __wrap_g_slist_free_full (GSList *list, GDestroyNotify release);

static int
compare_with (gconstpointer a, gconstpointer b, gpointer compare)
{
  return (*(GCompareFunc *) compare) (a, b);
}

void
__wrap_g_array_sort (GArray *array, GCompareFunc compare)
{
  g_array_sort_with_data (array, compare_with, &compare);
}

void
__wrap_g_ptr_array_sort (GPtrArray *array, GCompareFunc compare)
{
  g_ptr_array_sort_with_data (array, compare_with, &compare);
}

GList *
__wrap_g_list_sort (GList *list, GCompareFunc compare)
{
  return g_list_sort_with_data (list, compare_with, &compare);
}

/* GStringChunk calls it. */
void
__wrap_g_slist_free_full (GSList *list, GDestroyNotify release)
{
  for (const GSList *link = list; link; link = link->next)
    release (link->data);
  g_slist_free (list);
}
