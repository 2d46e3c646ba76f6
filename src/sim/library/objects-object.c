/* The `objects` of model code: those that a model has registered, by their ids. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/fault.h"
#include "lang/function.h"
#include "lang/property.h"
#include "sim/library/builtins.h"
#include "sim/run/run-private.h"

static UpsTable *
registry_of (const UpsVm *vm)
{
  return &ups_run_of (vm)->registry.objects;
}

static UpsValue
need_object (UpsVm *vm, const UpsCall *call)
{
  if (!ups_is_object (ups_arg (call, 0)) || ups_is_function (call->args[0]))
    ups_throw (vm, UPS_TYPE_ERROR,
               N_ ("objects.%s needs an object, as “new” makes one, but was given %s."),
               call->member->name, ups_describe (vm, ups_arg (call, 0)));
  return call->args[0];
}

/* Ids are never used twice, so that one which is kept cannot come to mean another object. */
static UpsValue
give_id (UpsVm *vm, UpsValue object)
{
  UpsRun *run = ups_run_of (vm);

  while (ups_table_find (vm, &run->registry.objects, ups_number (++run->registry.last_id)))
    ups_spend (vm, 4);
  ups_set (vm, object, ups_atom (vm, "id"), ups_number (run->registry.last_id), TRUE);
  return ups_number (run->registry.last_id);
}

static UpsValue
add (UpsVm *vm, const UpsCall *call)
{
  UpsValue object = need_object (vm, call), id = ups_get_named (vm, object, "id");
  UpsEntry *entry =
      ups_table_ensure (vm, registry_of (vm), id == UPS_UNDEFINED ? give_id (vm, object) : id);

  if (entry->value != UPS_UNDEFINED && entry->value != object)
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("Another object has the id %s already."),
               ups_describe (vm, id));
  return entry->value = object;
}

static UpsValue
remove_object (UpsVm *vm, const UpsCall *call)
{
  UpsValue object = need_object (vm, call);
  UpsEntry *entry = ups_table_find (vm, registry_of (vm), ups_get_named (vm, object, "id"));

  /* Its id may have been changed since. */
  if (!entry || entry->value != object)
    for (guint64 cursor = 0;
         (entry = ups_table_next (vm, registry_of (vm), &cursor)) && entry->value != object;)
      ups_spend (vm, 4);
  if (entry)
    ups_table_remove (registry_of (vm), entry);
  return ups_boolean (entry != NULL);
}

static UpsValue
all (UpsVm *vm, const UpsCall *call)
{
  UpsArray *found = ups_array_new (vm);
  guint mark = ups_kept (vm);
  const UpsEntry *entry;

  if (call->count > 0 && !ups_is_function (call->args[0]))
    ups_throw (vm, UPS_TYPE_ERROR,
               N_ ("objects.all needs a class, without quotation marks, but was given %s."),
               ups_describe (vm, call->args[0]));
  for (guint64 cursor = 0; (entry = ups_table_next (vm, registry_of (vm), &cursor));
       ups_release (vm, mark)) {
    UpsValue object = ups_keep (vm, entry->value);

    if (call->count == 0 || ups_instance_of (vm, object, call->args[0]))
      ups_array_push (vm, found, object);
  }
  return ups_array (found);
}

static UpsValue
by_id (UpsVm *vm, const UpsCall *call)
{
  const UpsEntry *entry = ups_table_find (vm, registry_of (vm), ups_arg (call, 0));

  return entry ? entry->value : UPS_UNDEFINED;
}

static UpsValue
by_name (UpsVm *vm, const UpsCall *call)
{
  UpsValue key = ups_name (vm, UPS_NAME_NAME), wanted = ups_arg (call, 0);
  guint mark = ups_kept (vm);
  const UpsEntry *entry;

  for (guint64 cursor = 0;
       wanted != UPS_UNDEFINED && (entry = ups_table_next (vm, registry_of (vm), &cursor));
       ups_release (vm, mark)) {
    UpsValue object = ups_keep (vm, entry->value);

    if (ups_same_value_zero (ups_get (vm, object, key), wanted))
      return object;
  }
  return UPS_UNDEFINED;
}

static const UpsMember members[] = {
  { "add", add, 1 },
  { "remove", remove_object, 1 },
  { "all", all, 1, .effect = UPS_EFFECT_VOLATILE },
  { "byId", by_id, 1, .effect = UPS_EFFECT_VOLATILE },
  { "byName", by_name, 1, .effect = UPS_EFFECT_VOLATILE },
  { NULL },
};

const UpsBuiltin ups_builtin_objects = { { "objects" }, UPS_BUILTIN_OBJECTS, members };
