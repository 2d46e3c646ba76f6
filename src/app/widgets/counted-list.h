/* A list that holds only its length. Each item is made when it is asked for. */
#pragma once

#include <gio/gio.h>

#define UPS_TYPE_COUNTED_LIST (ups_counted_list_get_type ())
G_DECLARE_FINAL_TYPE (UpsCountedList, ups_counted_list, UPS, COUNTED_LIST, GObject)

typedef gpointer (*UpsMakeItemFunc) (GObject *source, guint position);

/* It keeps a reference to SOURCE, which may be NULL. */
UpsCountedList *ups_counted_list_new (UpsMakeItemFunc make_item, GObject *source);
/* Items come and go at the end. */
void ups_counted_list_set_count (UpsCountedList *self, guint count);
