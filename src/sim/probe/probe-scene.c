/* Evaluating a view in a run that is paused. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/guard.h"
#include "lang/library.h"
#include "lang/property.h"
#include "sim/library/builtins.h"
#include "sim/probe/scene.h"
#include "sim/run/run-private.h"

/* A view is evaluated for every frame, so it gets far less than an event. */
#define WORK_OF_A_SHAPE 3e7
#define WORK_OF_A_VIEW 1.2e8
#define LONGEST_TEXT 400

typedef struct {
  UpsGuard *guard;
  const UpsShapeItem *shape;
  const UpsShapePlan *plan;
  UpsSighting *sighting;
  UpsBind bind;     /* being evaluated */
  UpsValue args[5]; /* as in ups_shape_list_variables() */
  guint given;      /* of them, by `each` */
  guint copies, spots;
} Looker;

static gboolean
is_among (const UpsMember *member, const UpsMember *members)
{
  return ups_members_find (members, member->name) == member;
}

static const char *
refusal_of (const UpsMember *member)
{
  if (member->effect != UPS_EFFECT_VOLATILE)
    return NULL;
  if (is_among (member, ups_builtin_rand.statics) || is_among (member, ups_builtin_math.statics)
      || g_str_has_suffix (member->name, "RandomVariable"))
    return _ (
        "A view cannot draw random numbers. Do that in an event, and keep the number in a global.");
  if (member == &ups_builtin_observe.member || is_among (member, ups_builtin_console.statics))
    return _ ("A view may only read, so it can neither observe nor print.");
  return NULL;
}

static gboolean
is_bound (const Looker *looker, UpsBind bind)
{
  return looker->plan->code[bind] != NULL;
}

/* Evaluates BIND, which is given MORE variables besides those of `each`. */
static UpsValue
evaluate (UpsVm *vm, Looker *looker, UpsBind bind, guint more)
{
  looker->bind = bind;
  return ups_keep (
      vm, ups_call_code (vm, looker->plan->code[bind], looker->args, looker->given + more));
}

static double
number_of (UpsVm *vm, Looker *looker, UpsBind bind, double unbound)
{
  UpsValue value = is_bound (looker, bind) ? evaluate (vm, looker, bind, 0) : UPS_HOLE;

  if (value == UPS_HOLE)
    return unbound;
  if (value == UPS_TRUE || value == UPS_FALSE)
    return value == UPS_TRUE;
  if (!ups_is_number (value) || !isfinite (ups_as_number (value)))
    ups_fail (vm, _ ("This must be a finite number, not %s."), ups_describe (vm, value));
  return CLAMP (ups_as_number (value), -UPS_LARGEST_COORDINATE, UPS_LARGEST_COORDINATE);
}

static char *
dup_text (UpsVm *vm, UpsValue value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  const char *text;

  if (ups_is_number (value) && fabs (ups_as_number (value)) < 1e6)
    return g_strdup (g_ascii_formatd (digits, sizeof digits, "%.6g", ups_as_number (value) + 0.0));
  text = value == UPS_NULL || value == UPS_UNDEFINED ? "" : ups_to_utf8 (vm, value);
  ups_spend (vm, strlen (text));
  return g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), LONGEST_TEXT));
}

static UpsTint
tint_of (UpsVm *vm, UpsValue value)
{
  UpsTint tint;
  const char *text;

  if (ups_is_number (value) || value == UPS_TRUE || value == UPS_FALSE)
    return ups_tint_numbered (ups_to_number (vm, value));
  if (value == UPS_NULL || value == UPS_UNDEFINED)
    return (UpsTint){ UPS_TINT_NONE };
  text =
      ups_is_string (value) ? ups_adopt_text (vm, dup_text (vm, value)) : ups_describe (vm, value);
  if (!ups_tint_parse (text, &tint))
    ups_fail (vm, "%s", ups_adopt_text (vm, ups_tint_complain (text)));
  return tint;
}

/* The first MOST items of a list, or the numbers from 0 for a count. LENGTH gets how many there are
 * in all. */
static const UpsArray *
list_of (UpsVm *vm, UpsValue value, guint most, double *length)
{
  UpsArray *list = ups_array_new (vm);
  UpsValue cursor = ups_number (0), item;
  guint mark = ups_kept (vm);

  if (ups_is_number (value) && isfinite (ups_as_number (value))) {
    *length = fmax (floor (ups_as_number (value)), 0);
    while (list->length < MIN (*length, most))
      ups_array_push (vm, list, ups_number (list->length));
  } else if (ups_is_array (value)) {
    *length = ups_as_array (value)->length;
    while (list->length < MIN (*length, most))
      ups_array_push (vm, list, ups_fill_hole (ups_as_array (value)->items[list->length]));
  } else if (ups_is_object (value) && ups_is_iterable (value)) {
    ups_guard_call (vm, &(UpsCall){ &ups_builtin_array.member, .args = &value, .count = 1 });
    for (*length = 0; ups_iterate (vm, value, &cursor, &item); ++*length) {
      if (*length < most)
        ups_array_push (vm, list, ups_keep (vm, item));
      ups_release_iterating (vm, mark, cursor);
    }
  } else {
    ups_fail (vm, _ ("This must be a list or a count, not %s."), ups_describe (vm, value));
  }
  ups_spend (vm, list->length);
  return list;
}

static void
spot_clear (gpointer spot)
{
  g_free (((UpsSpot *) spot)->text);
}

G_NORETURN static void
fail_spots (UpsVm *vm)
{
  ups_fail (vm, _ ("A view can show at most %d cells and dots."), UPS_MOST_CELLS);
}

/* ITEM is a hole past the end of a short row. */
static void
add_spot (UpsVm *vm, Looker *looker, UpsCopy *copy, UpsValue item)
{
  gboolean is_cell = looker->shape->kind == UPS_SHAPE_GRID;
  guint mark = ups_kept (vm), place = copy->spots->len, row = place / copy->columns;
  UpsSpot spot = { { item == UPS_HOLE ? UPS_TINT_NONE : UPS_TINT_UNSET } };

  if (++looker->spots > UPS_MOST_CELLS)
    fail_spots (vm);
  looker->args[looker->given] = item;
  looker->args[looker->given + 1] = ups_number (is_cell ? row : place);
  looker->args[looker->given + 2] = ups_number (place % copy->columns);
  if (item != UPS_HOLE && is_bound (looker, UPS_BIND_COLOR))
    spot.tint = tint_of (vm, evaluate (vm, looker, UPS_BIND_COLOR, 2 + (guint) is_cell));
  else if (item != UPS_HOLE && is_cell && !ups_is_object (item))
    spot.tint = tint_of (vm, item);
  if (item != UPS_HOLE && is_bound (looker, UPS_BIND_TEXT))
    spot.text = dup_text (vm, evaluate (vm, looker, UPS_BIND_TEXT, 2 + (guint) is_cell));
  g_array_append_val (copy->spots, spot);
  looker->bind = UPS_BIND_ITEMS;
  ups_release (vm, mark);
}

static void
add_rows (UpsVm *vm, Looker *looker, UpsCopy *copy, const UpsArray *rows)
{
  for (guint i = 0; i < rows->length; i++) {
    if (!ups_is_array (rows->items[i]))
      ups_fail (vm, _ ("Every row must be a list, not %s."), ups_describe (vm, rows->items[i]));
    copy->columns = MAX (copy->columns, ups_as_array (rows->items[i])->length);
  }
  for (guint i = 0; i < rows->length; i++) {
    const UpsArray *row = ups_as_array (rows->items[i]);

    for (guint j = 0; j < copy->columns; j++)
      add_spot (vm, looker, copy, j < row->length ? ups_fill_hole (row->items[j]) : UPS_HOLE);
  }
}

static void
add_spots (UpsVm *vm, Looker *looker, UpsCopy *copy)
{
  gboolean is_grid = looker->shape->kind == UPS_SHAPE_GRID;
  double columns = number_of (vm, looker, UPS_BIND_COLUMNS, NAN);
  const UpsArray *items;

  if (columns < 1)
    ups_fail (vm, _ ("A grid needs at least one column."));
  items = list_of (vm, evaluate (vm, looker, UPS_BIND_ITEMS, 0),
                   is_grid ? UPS_MOST_CELLS : UPS_MOST_DOTS, &copy->count);
  if (is_grid && copy->count > UPS_MOST_CELLS)
    fail_spots (vm);
  copy->spots = g_array_new (FALSE, FALSE, sizeof (UpsSpot));
  g_array_set_clear_func (copy->spots, spot_clear);
  copy->columns = 1;
  if (is_grid && isnan (columns) && items->length > 0 && ups_is_array (items->items[0])) {
    add_rows (vm, looker, copy, items);
    return;
  }
  copy->columns = (guint) fmax (isnan (columns) ? ceil (sqrt (items->length)) : columns, 1);
  for (guint i = 0; i < items->length; i++)
    add_spot (vm, looker, copy, items->items[i]);
}

static void
add_copy (UpsVm *vm, Looker *looker)
{
  GArray *copies = looker->sighting->copies;
  UpsCopy *copy;

  if (is_bound (looker, UPS_BIND_VISIBLE)
      && !ups_is_true (evaluate (vm, looker, UPS_BIND_VISIBLE, 0)))
    return;
  g_array_append_vals (copies, &UPS_PLAIN_COPY, 1);
  copy = &g_array_index (copies, UpsCopy, copies->len - 1);
  copy->dx = number_of (vm, looker, UPS_BIND_DX, 0);
  copy->dy = number_of (vm, looker, UPS_BIND_DY, 0);
  copy->width = number_of (vm, looker, UPS_BIND_WIDTH, NAN);
  copy->height = number_of (vm, looker, UPS_BIND_HEIGHT, NAN);
  if (is_bound (looker, UPS_BIND_ITEMS))
    add_spots (vm, looker, copy);
  if (ups_bind_applies (UPS_BIND_ITEMS, looker->shape->kind))
    return;
  if (is_bound (looker, UPS_BIND_COLOR))
    copy->tint = tint_of (vm, evaluate (vm, looker, UPS_BIND_COLOR, 0));
  if (is_bound (looker, UPS_BIND_TEXT))
    copy->text = dup_text (vm, evaluate (vm, looker, UPS_BIND_TEXT, 0));
  if (is_bound (looker, UPS_BIND_FILE))
    copy->file = dup_text (vm, evaluate (vm, looker, UPS_BIND_FILE, 0));
}

static void
add_copies (UpsVm *vm, Looker *looker)
{
  double length;
  const UpsArray *items =
      list_of (vm, evaluate (vm, looker, UPS_BIND_EACH, 0), UPS_MOST_COPIES, &length);
  guint mark = ups_kept (vm);

  if (looker->copies + length > UPS_MOST_COPIES)
    ups_fail (vm, _ ("A view can repeat shapes at most %d times. For more, use a grid."),
              UPS_MOST_COPIES);
  looker->copies += items->length;
  looker->given = 2;
  for (guint i = 0; i < items->length; i++) {
    looker->args[0] = items->items[i];
    looker->args[1] = ups_number (i);
    add_copy (vm, looker);
    ups_release (vm, mark);
  }
}

static void
look (UpsVm *vm, gpointer data)
{
  Looker *looker = data;

  looker->given = 0;
  ups_guard_raise (looker->guard, vm);
  (is_bound (looker, UPS_BIND_EACH) ? add_copies : add_copy) (vm, looker);
  ups_guard_lower (vm);
}

/* Gives why it failed, or NULL. BUDGET is the work that the view has left. */
static char *
try_looking (UpsVm *vm, Looker *looker, double *budget)
{
  guint mark = ups_kept (vm), copies = looker->copies, spots = looker->spots;
  g_autofree char *reason = NULL;
  gboolean done;

  if (*budget <= 0)
    return g_strdup (_ ("The shapes behind this one have used up the work that a view may do."));
  ups_reset_work (vm);
  vm->work_limit = WORK_OF_A_SHAPE;
  done = ups_protect (vm, look, looker);
  *budget -= vm->work_done + (double) (UPS_WORK_SLICE - vm->fuel);
  if (!done && vm->work_done > vm->work_limit)
    reason = g_strdup (_ ("This takes too long for a view. Is there a loop that never ends?"));
  ups_reset_work (vm);
  if (!done && !reason)
    reason = ups_fault_describe (vm);
  vm->heap.kept_count = mark;
  if (done)
    return NULL;
  looker->copies = copies;
  looker->spots = spots;
  return g_strdup_printf ("%s: %s", ups_bind_key (looker->bind), reason);
}

UpsScene *
ups_probe_scene (UpsRun *run)
{
  static const gint never = FALSE;
  const UpsProgram *program = run->program;
  const gint *stop = run->host.stop;
  double work_limit = run->vm->work_limit, budget = WORK_OF_A_VIEW;
  guint count = ups_model_count (program->model, UPS_ITEM_SHAPE);
  g_autoptr (UpsGuard) guard = count > 0 ? ups_guard_new (refusal_of) : NULL;
  Looker looker = { guard };
  UpsScene *scene = ups_scene_new ();

  /* The stop flag is meant for the model's events, so a view ignores it. */
  run->host.stop = &never;
  for (guint i = 0; i < count; i++) {
    const char *refusal;

    looker.shape = ups_model_shape (program->model, i);
    looker.plan = &program->view->shapes[i];
    if (looker.shape->bind->len == 0)
      continue;
    looker.sighting = ups_scene_add (scene, looker.shape->item.id);
    refusal = g_hash_table_lookup (program->view->faults, GUINT_TO_POINTER (looker.shape->item.id));
    looker.sighting->fault = refusal ? g_strdup (refusal) : try_looking (run->vm, &looker, &budget);
    if (looker.sighting->fault)
      g_array_append_vals (g_array_set_size (looker.sighting->copies, 0), &UPS_PLAIN_COPY, 1);
  }
  run->host.stop = stop;
  run->vm->work_limit = work_limit;
  return scene;
}
