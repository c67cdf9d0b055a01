// The particles of all sorted parcels in one order, from back to front. At one depth they go by
// group (render/sprite_order.h), then by emitter, and then oldest first.
#pragma once

#include "base/sort.h"
#include "gpu/buffer.h"
#include "render/parcels.h"

// Exact order among overlapping kinds can take a draw call a particle. Past this many calls, the
// order is cut into slices, within which the kinds are drawn one after another.
enum { PARTICLE_RUNS_MAX = 256 };

typedef struct ParticleOrder {
  SortItems items, spare; // depth and record
  Array(uint32_t) kinds;  // by record; only if there are several
  int only_kind;          // otherwise
  TexelBuffer buffer;
} ParticleOrder;

void particle_order_init(ParticleOrder *order);
void particle_order_free(ParticleOrder *order);

// `by_group` lists the parcels.
void particle_order_sort(ParticleOrder *order, const Parcels *parcels, const SortItems *by_group,
                         vec3s forward);
// Makes fewer runs of one kind in a stretch of the order, if there are too many.
void particle_order_coarsen(ParticleOrder *order, Span span);
bool particle_order_upload(ParticleOrder *order, const Gpu *gpu, Error *error);

static inline int particle_order_kind(const ParticleOrder *order, uint32_t index) {
  return order->kinds.count ? (int)order->kinds.items[order->items.items[index].payload]
                            : order->only_kind;
}
