#include "sim/run/instance.h"

/* A pool's first block is small, for the sake of short runs. Each later one is twice as large,
 * up to a limit. */
#define FIRST_BLOCK 4
#define MOST_DOUBLINGS 10

static gsize
instance_size (const UpsEventPlan *plan)
{
  gsize size = sizeof (UpsInstance) + plan->parameters * sizeof (UpsValue);

  return plan->plain ? size : size + sizeof (UpsLinks) + plan->indexes->len * sizeof (UpsMatchNode);
}

static gsize
block_length (guint index)
{
  return (gsize) FIRST_BLOCK << MIN (index, MOST_DOUBLINGS);
}

void
ups_pool_grow (UpsVm *vm, UpsPool *pool, guint32 event)
{
  gsize size = instance_size (pool->plan),
        length = block_length (pool->blocks ? pool->blocks->len : 0);
  char *block = ups_resize (vm, NULL, 0, size * length);

  memset (block, 0, size * length);
  if (!pool->blocks)
    pool->blocks = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (pool->blocks, block);
  while (length-- > 0) {
    UpsInstance *instance = (UpsInstance *) (block + length * size);

    instance->event = event;
    ups_pool_return (pool, instance);
  }
}

void
ups_pool_mark (UpsVm *vm, const UpsPool *pool)
{
  gsize size = instance_size (pool->plan);

  for (guint i = 0; pool->blocks && pool->plan->parameters > 0 && i < pool->blocks->len; i++)
    for (gsize j = 0; j < block_length (i); j++) {
      const UpsInstance *instance = (UpsInstance *) ((char *) pool->blocks->pdata[i] + j * size);

      if (instance->state < UPS_INSTANCE_REMOVED)
        ups_mark_all (vm, instance->arguments, pool->plan->parameters);
    }
}

void
ups_pool_clear (UpsPool *pool)
{
  g_clear_pointer (&pool->blocks, g_ptr_array_unref);
}
