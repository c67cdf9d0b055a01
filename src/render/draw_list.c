#include "render/draw_list.h"

#include "render/particle_records.h"

// How far one kind of sprite has been drawn.
typedef struct Cursor {
  const SpriteOrder *order;
  uint32_t index, run;
} Cursor;

static const uint64_t no_more = UINT64_MAX;

void draw_list_free(DrawList *list) {
  array_free(&list->batches);
  array_free(&list->spans);
  array_free(&list->emitters);
  array_free(&list->spare);
  array_free(&list->emitter_spans);
}

bool draw_list_needs_depth(const DrawList *list) {
  array_each(batch, &list->batches) {
    if (batch_writes_depth(batch)) return true;
  }
  return false;
}

static bool can_share(const Batch *a, const Batch *b) {
  return a->material == b->material && a->primitive == b->primitive && a->emitter == b->emitter &&
         a->solid == b->solid;
}

static void add(DrawList *list, Batch batch, Span span) {
  batch.first_span = (uint32_t)list->spans.count;
  if (!list->batches.count || !can_share(array_last(&list->batches), &batch)) {
    array_push(&list->batches, batch);
  } else if (array_last(&list->spans)->first + array_last(&list->spans)->count == span.first) {
    array_last(&list->spans)->count += span.count;
    return;
  }
  array_push(&list->spans, span);
  array_last(&list->batches)->span_count++;
}

static void add_sprites_until(DrawList *list, Cursor *cursor, uint32_t end) {
  const SpriteOrder *order = cursor->order;
  while (cursor->index < end) {
    const Run *run = &order->runs.items[cursor->run];
    uint32_t stop = MIN(run->end, end);
    Batch batch = {run->material, run->primitive, .solid = cursor->index < order->solid_count};
    add(list, batch, (Span){order->offset + cursor->index, stop - cursor->index});
    cursor->index = stop;
    cursor->run += stop == run->end;
  }
}

static uint64_t next_solid_group(const Cursor *cursor) {
  const SpriteOrder *order = cursor->order;
  return cursor->run < order->solid_runs ? order->runs.items[cursor->run].group : no_more;
}

static void add_solids(DrawList *list, Cursor *still, Cursor *moving) {
  for (;;) {
    Cursor *next = next_solid_group(still) <= next_solid_group(moving) ? still : moving;
    if (next_solid_group(next) == no_more) return;
    add_sprites_until(list, next, next->order->runs.items[next->run].end);
  }
}

static uint64_t next_key(const Cursor *cursor) {
  if (cursor->index == cursor->order->grouped.count) return no_more;
  return sprite_order_key(cursor->order, cursor->index);
}

static uint32_t first_after(const Cursor *cursor, uint64_t key) {
  uint32_t low = cursor->index, high = (uint32_t)cursor->order->grouped.count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (sprite_order_key(cursor->order, middle) <= key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// Searching, and not stepping, keeps the cost low where one kind far outnumbers the other.
static void add_sprites_through(DrawList *list, Cursor *still, Cursor *moving, uint64_t key) {
  for (;;) {
    uint64_t a = next_key(still), b = next_key(moving);
    if (MIN(a, b) == no_more || MIN(a, b) > key) return;
    if (a <= b)
      add_sprites_until(list, still, first_after(still, MIN(b, key)));
    else
      add_sprites_until(list, moving, first_after(moving, MIN(a - 1, key)));
  }
}

// Particles that write depth go first, so that translucent things in front of them stay visible.
static uint32_t emitter_depth(const Emitter *emitter, vec3s forward) {
  if (material_has_hard_edges(emitter->settings.look.material)) return 0;
  return depth_key(emitter->settings.system.position, forward);
}

static void sort_emitters(DrawList *list, const Scene *scene, vec3s forward) {
  uint32_t first = 0;
  list->emitters.count = list->emitter_spans.count = 0;
  for (uint32_t i = 0; i < scene->emitters.count; i++) {
    const Emitter *emitter = scene->emitters.items[i];
    uint32_t count = (uint32_t)emitter_drawn_count(emitter);
    array_push(&list->emitter_spans, (Span){first, count});
    if (count) array_push(&list->emitters, (SortItem){group_of(&emitter->settings.look), i});
    first += count;
  }
  radix_sort(&list->emitters, &list->spare);
  array_each(item, &list->emitters) {
    item->key = emitter_depth(scene->emitters.items[item->payload], forward);
  }
  radix_sort(&list->emitters, &list->spare);
}

// Solids are drawn first, but one must still cover what is translucent, at its very depth, and came
// into use before it. So it and all after it are drawn a hair nearer. The limit keeps those hairs
// from adding up to a real distance.
static void rank_materials(const DrawList *list, const Scene *scene) {
  enum { RANK_MAX = 4 };
  array_each(material, &scene->materials) (*material)->blended = false;
  array_each(batch, &list->batches) batch->material->blended |= !batch->solid;
  int rank = 0;
  bool after_blended = false;
  array_each(material, &scene->materials) {
    if (after_blended && (*material)->solidity != SOLID_NEVER) {
      rank = MIN(rank + 1, RANK_MAX);
      after_blended = false;
    }
    after_blended |= (*material)->blended;
    (*material)->rank = rank;
  }
}

void draw_list_build(DrawList *list, const Scene *scene, const SpriteOrder orders[2],
                     vec3s forward) {
  Cursor still = {.order = &orders[true]}, moving = {.order = &orders[false]};
  list->batches.count = list->spans.count = 0;
  add_solids(list, &still, &moving);
  sort_emitters(list, scene, forward);
  array_each(item, &list->emitters) {
    const Emitter *emitter = scene->emitters.items[item->payload];
    const Look *look = &emitter->settings.look;
    add_sprites_through(list, &still, &moving, (uint64_t)item->key << 32 | group_of(look));
    add(list, (Batch){look->material, look->primitive, .emitter = emitter},
        list->emitter_spans.items[item->payload]);
  }
  add_sprites_through(list, &still, &moving, no_more);
  rank_materials(list, scene);
}
