#include "sim/run/matches.h"

#include "lang/convert.h"
#include "lang/table.h"

#define N_HEAPS (UPS_INSTANCE_WATCHING + 1)

/* A bucket does not copy its arguments, but reads them from one of its members. */
struct UpsBucket {
  const UpsParameterSet *set; /* its address also tells the event and the index */
  guint hash;
  const UpsInstance *member;
  UpsMatchNode *heaps[N_HEAPS]; /* by state */
};

static guint
bucket_hash (gconstpointer bucket)
{
  return ((const UpsBucket *) bucket)->hash;
}

static gboolean
bucket_equal (gconstpointer first, gconstpointer second)
{
  const UpsBucket *a = first, *b = second;

  if (a == b || a->set != b->set)
    return a == b;
  for (guint i = 0; i < a->set->count; i++)
    if (!ups_strict_equal (a->member->arguments[a->set->positions[i]],
                           b->member->arguments[a->set->positions[i]]))
      return FALSE;
  return TRUE;
}

/* An empty bucket that equals the one in which INSTANCE belongs. */
static UpsBucket
key_for (const UpsMatches *matches, const UpsInstance *instance, guint index)
{
  UpsBucket key = { &g_array_index (matches->program->events[instance->event].indexes,
                                    UpsParameterSet, index),
                    instance->event * 31 + index, instance };

  for (guint i = 0; i < key.set->count; i++)
    key.hash = key.hash * 31 + ups_value_hash (instance->arguments[key.set->positions[i]]);
  return key;
}

/* Joins two heaps, either of which may be empty. The later root becomes a child of the other. */
static UpsMatchNode *
meld (UpsMatchNode *a, UpsMatchNode *b)
{
  UpsMatchNode *root, *child;

  if (!a || !b)
    return a ? a : b;
  assert (!a->previous && !a->next && !b->previous && !b->next);
  root = ups_instance_precedes (b->instance, a->instance) ? b : a;
  child = root == a ? b : a;
  child->previous = root;
  child->next = root->child;
  if (root->child)
    root->child->previous = child;
  root->child = child;
  return root;
}

static UpsMatchNode *
detach_first (UpsMatchNode **list)
{
  UpsMatchNode *first = *list;

  if (first) {
    *list = first->next;
    first->next = first->previous = NULL;
  }
  return first;
}

/* Melds a list of siblings into one heap: first in pairs from the left, then the pairs from the
 * right. The two passes keep the amortised cost of a removal logarithmic. */
static UpsMatchNode *
meld_all (UpsMatchNode *list)
{
  UpsMatchNode *pairs = NULL, *root = NULL;

  while (list) {
    UpsMatchNode *first = detach_first (&list), *pair = meld (first, detach_first (&list));

    pair->next = pairs;
    pairs = pair;
  }
  while (pairs)
    root = meld (root, detach_first (&pairs));
  return root;
}

static void
add_to_index (UpsMatches *matches, UpsInstance *instance, guint index)
{
  UpsMatchNode *node = &ups_instance_links (matches->program, instance)->nodes[index];
  UpsBucket key = key_for (matches, instance, index), *bucket;

  assert (!node->bucket && instance->state < N_HEAPS);
  /* NaN is not === anything, so nothing could find it. */
  for (guint i = 0; i < key.set->count; i++)
    if (ups_is_nan (instance->arguments[key.set->positions[i]]))
      return;
  if (!matches->buckets)
    matches->buckets = g_hash_table_new_full (bucket_hash, bucket_equal, g_free, NULL);
  bucket = g_hash_table_lookup (matches->buckets, &key);
  if (!bucket) {
    bucket = ups_resize (matches->vm, NULL, 0, sizeof *bucket);
    *bucket = key;
    g_hash_table_add (matches->buckets, bucket);
  }
  *node = (UpsMatchNode){ .instance = instance, .bucket = bucket };
  bucket->heaps[instance->state] = meld (bucket->heaps[instance->state], node);
}

void
ups_matches_add (UpsMatches *matches, UpsInstance *instance)
{
  const UpsEventPlan *plan = &matches->program->events[instance->event];

  for (guint index = 0; index < plan->indexes->len; index++)
    if (instance->state != UPS_INSTANCE_CANCELLATION
        || index == ups_instance_links (matches->program, instance)->edge->index)
      add_to_index (matches, instance, index);
}

static void
remove_node (UpsMatches *matches, UpsMatchNode *node)
{
  UpsBucket *bucket = g_steal_pointer (&node->bucket);
  UpsMatchNode **heap = &bucket->heaps[node->instance->state];

  assert (*heap && (node == *heap) == !node->previous);
  if (node == *heap)
    *heap = NULL;
  else
    *(node->previous->child == node ? &node->previous->child : &node->previous->next) = node->next;
  if (node->next)
    node->next->previous = node->previous;
  *heap = meld (*heap, meld_all (node->child));

  for (guint state = 0; state < N_HEAPS; state++)
    if (bucket->heaps[state]) {
      bucket->member = bucket->heaps[state]->instance;
      return;
    }
  g_hash_table_steal (matches->buckets, bucket);
  ups_resize (matches->vm, bucket, sizeof *bucket, 0);
}

void
ups_matches_remove (UpsMatches *matches, UpsInstance *instance)
{
  const UpsEventPlan *plan = &matches->program->events[instance->event];
  UpsMatchNode *nodes = ups_instance_links (matches->program, instance)->nodes;

  for (guint index = 0; index < plan->indexes->len; index++)
    if (nodes[index].bucket)
      remove_node (matches, &nodes[index]);
}

UpsInstance *
ups_matches_first (const UpsMatches *matches, const UpsInstance *like, guint index,
                   UpsInstanceState state)
{
  UpsBucket key = key_for (matches, like, index);
  const UpsBucket *bucket = matches->buckets ? g_hash_table_lookup (matches->buckets, &key) : NULL;

  return bucket && bucket->heaps[state] ? bucket->heaps[state]->instance : NULL;
}

void
ups_matches_clear (UpsMatches *matches)
{
  g_clear_pointer (&matches->buckets, g_hash_table_unref);
}
