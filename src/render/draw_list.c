#include "render/draw_list.h"

// How far one kind of sprite has been drawn.
typedef struct Cursor {
  const SpriteOrder *order;
  uint32_t index, run;
} Cursor;

static const uint64_t no_more = UINT64_MAX;

void draw_list_free(DrawList *list) {
  array_free(&list->batches);
  array_free(&list->spans);
  array_free(&list->parcels);
  array_free(&list->spare);
}

bool draw_list_needs_depth(const DrawList *list) {
  array_each(batch, &list->batches) {
    if (batch_writes_depth(batch) || batch_has_soft_edges(batch)) return true;
  }
  return false;
}

static bool can_share(const Batch *a, const Batch *b) {
  return a->material == b->material && a->primitive == b->primitive && a->kind == b->kind &&
         !a->parcel == !b->parcel && a->solid == b->solid;
}

static void add(DrawList *list, Batch batch, Span span) {
  if (!span.count) return;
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

// The translucent things, and how far each kind of them has been drawn.
typedef struct Merge {
  DrawList *list;
  Cursor still, moving;
  const Parcels *parcels;
  ParticleOrder *particles;
  uint32_t particles_drawn;
} Merge;

static uint32_t kind_group(const ParticleKind *kind) {
  return group_of(&(Look){kind->material, .primitive = kind->primitive});
}

static const ParticleKind *kind_at(const Merge *merge, uint32_t index) {
  return interned_key(&merge->parcels->kinds, particle_order_kind(merge->particles, index));
}

static uint64_t particle_key(const Merge *merge, uint32_t index) {
  if (index == merge->particles->items.count) return no_more;
  return (uint64_t)merge->particles->items.items[index].key << 32 |
         kind_group(kind_at(merge, index));
}

static void add_particles_before(Merge *merge, uint64_t key) {
  uint32_t first = merge->particles_drawn, end = first;
  for (uint32_t high = (uint32_t)merge->particles->items.count; end < high;) {
    uint32_t middle = end + (high - end) / 2;
    particle_key(merge, middle) < key ? (end = middle + 1) : (high = middle);
  }
  particle_order_coarsen(merge->particles, (Span){first, end - first});
  for (uint32_t stop; first < end; first = stop) {
    const ParticleKind *kind = kind_at(merge, first);
    for (stop = merge->particles->kinds.count ? first : end;
         stop < end && kind_at(merge, stop) == kind;)
      stop++;
    float depth = -float_of_sort_key(merge->particles->items.items[first].key);
    add(merge->list, (Batch){kind->material, kind->primitive, kind, .depth = depth},
        (Span){first, stop - first});
  }
  merge->particles_drawn = end;
}

// On a tie, sprites go before particles.
static void add_through(Merge *merge, uint64_t key) {
  for (;;) {
    add_sprites_through(merge->list, &merge->still, &merge->moving,
                        MIN(particle_key(merge, merge->particles_drawn), key));
    if (particle_key(merge, merge->particles_drawn) >= key) return;
    add_particles_before(merge, MIN(MIN(next_key(&merge->still), next_key(&merge->moving)), key));
  }
}

// Particles that write depth go first, so that translucent things in front of them stay visible.
static uint32_t parcel_depth(const Parcels *parcels, const Parcel *parcel, vec3s forward) {
  if (material_has_hard_edges(parcel_kind(parcels, parcel)->material)) return 0;
  return depth_key(parcel->emitter->settings.system.position, forward);
}

static void sort_particles(DrawList *list, const Parcels *parcels, ParticleOrder *particles,
                           vec3s forward) {
  list->parcels.count = 0;
  for (uint32_t i = 0; i < parcels->list.count; i++)
    array_push(&list->parcels,
               (SortItem){kind_group(parcel_kind(parcels, &parcels->list.items[i])), i});
  radix_sort(&list->parcels, &list->spare);
  particle_order_sort(particles, parcels, &list->parcels, forward);
  array_each(item, &list->parcels)
    item->key = parcel_depth(parcels, &parcels->list.items[item->payload], forward);
  radix_sort(&list->parcels, &list->spare);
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
                     const Parcels *parcels, ParticleOrder *particles, vec3s forward) {
  Merge merge = {list, {.order = &orders[true]}, {.order = &orders[false]}, parcels, particles, 0};
  list->batches.count = list->spans.count = 0;
  add_solids(list, &merge.still, &merge.moving);
  sort_particles(list, parcels, particles, forward);
  array_each(item, &list->parcels) {
    const Parcel *parcel = &parcels->list.items[item->payload];
    const ParticleKind *kind = parcel_kind(parcels, parcel);
    if (parcel->sorted) continue;
    add_through(&merge, (uint64_t)item->key << 32 | kind_group(kind));
    float depth = glms_vec3_dot(parcel->emitter->settings.system.position, forward);
    // A ribbon's last record only ends it.
    bool is_strip = parcel->form == FORM_RIBBON || parcel->form == FORM_TRAILS;
    add(list, (Batch){kind->material, kind->primitive, kind, parcel, .depth = depth},
        (Span){parcel->records.first, parcel->records.count - is_strip});
  }
  add_through(&merge, no_more);
  rank_materials(list, scene);
}
