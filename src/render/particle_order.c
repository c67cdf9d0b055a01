#include "render/particle_order.h"

void particle_order_init(ParticleOrder *order) {
  *order = (ParticleOrder){.buffer = {.format = GL_R32UI, .texel_size = 4}};
}

void particle_order_free(ParticleOrder *order) {
  array_free(&order->items);
  array_free(&order->spare);
  array_free(&order->kinds);
  texel_buffer_free(&order->buffer);
}

// In the world the key is that of depth_key, to the bit, so that it ties with a sprite's.
static void add_keys(SortItems *items, const Parcel *parcel, vec3s forward) {
  const ParticleSystem *system = &parcel->emitter->system;
  mat4s to_world = system_to_world(system);
  vec3s way = glms_mat3_mulv(glms_mat4_pick3t(to_world), forward);
  float offset = glms_vec3_dot(glms_vec3(to_world.col[3]), forward);
  const float *x = pool_field(&system->pool, FIELD_X), *y = pool_field(&system->pool, FIELD_Y),
              *z = pool_field(&system->pool, FIELD_Z);
  Span records = parcel->records;
  array_reserve(items, items->count + records.count);
  SortItem *restrict item = items->items + items->count;
  for (uint32_t i = 0; i < records.count; i++)
    item[i] = (SortItem){sort_key_of_float(-(x[i] * way.x + y[i] * way.y + z[i] * way.z + offset)),
                         records.first + i};
  items->count += records.count;
}

static void note_kinds(ParticleOrder *order, const Parcels *parcels) {
  array_resize(&order->kinds, parcels->record_count);
  array_each(parcel, &parcels->list) {
    for (uint32_t i = 0; parcel->sorted && i < parcel->records.count; i++)
      order->kinds.items[parcel->records.first + i] = (uint32_t)parcel->kind;
  }
}

void particle_order_sort(ParticleOrder *order, const Parcels *parcels, const SortItems *by_group,
                         vec3s forward) {
  bool several = false;
  order->items.count = order->kinds.count = 0;
  array_each(entry, by_group) {
    const Parcel *parcel = &parcels->list.items[entry->payload];
    if (!parcel->sorted) continue;
    several |= order->items.count && parcel->kind != order->only_kind;
    order->only_kind = parcel->kind;
    add_keys(&order->items, parcel, forward);
  }
  if (several) note_kinds(order, parcels);
  radix_sort(&order->items, &order->spare);
}

// The kinds keep the order in which they first appear, and each keeps its own order.
static void gather_kinds(ParticleOrder *order, uint32_t first, uint32_t end) {
  SortItem *items = order->items.items;
  array_reserve(&order->spare, end - first);
  while (first < end) {
    int kind = particle_order_kind(order, first);
    uint32_t others = 0;
    for (uint32_t i = first; i < end; i++) {
      if (particle_order_kind(order, i) == kind)
        items[first++] = items[i];
      else
        order->spare.items[others++] = items[i];
    }
    memcpy(items + first, order->spare.items, others * sizeof(SortItem));
  }
}

void particle_order_coarsen(ParticleOrder *order, Span span) {
  enum { SLICES = PARTICLE_RUNS_MAX / 2 };
  if (!order->kinds.count) return;
  uint32_t end = span.first + span.count, runs = 0;
  for (uint32_t i = span.first + 1; i < end && runs <= PARTICLE_RUNS_MAX; i++)
    runs += particle_order_kind(order, i) != particle_order_kind(order, i - 1);
  uint32_t slice = (uint32_t)order->items.count / SLICES + 1;
  for (uint32_t first = span.first; runs > PARTICLE_RUNS_MAX && first < end; first += slice)
    gather_kinds(order, first, MIN(first + slice, end));
}

bool particle_order_upload(ParticleOrder *order, const Gpu *gpu, Error *error) {
  if (!order->items.count) return true;
  uint32_t *restrict records =
      texel_buffer_map(&order->buffer, order->items.count * sizeof *records, gpu, error);
  if (!records) return false;
  for (size_t i = 0; i < order->items.count; i++) records[i] = order->items.items[i].payload;
  texel_buffer_unmap(&order->buffer);
  return true;
}
