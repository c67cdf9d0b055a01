// The order in which the sprites of one kind (static or dynamic) are drawn, as a list of slots on
// the GPU. It is worked out again only as far as a change requires, and only what differs is sent.
//
// Solid sprites come first, by group. The rest follow from back to front, and at one depth by
// group. Within a group the older sprite is drawn first.
#pragma once

#include "base/sort.h"
#include "gpu/buffer.h"
#include "scene/sprite.h"

// A group is a material and a primitive: what can share a draw call. Feathered solids come last, so
// that their edges blend with the others.
static inline uint32_t group_of(const Look *look) {
  uint32_t feathered = look->material->solidity == SOLID_FEATHERED;
  return feathered << 30 | (look->material->first_use & 0xfffffff) << 2 | look->primitive;
}

// Orders from far to near, wherever the camera stands.
static inline uint32_t depth_key(vec3s position, vec3s forward) {
  return sort_key_of_float(-glms_vec3_dot(position, forward));
}

// Neighbours in the order that are of one group.
typedef struct Run {
  Material *material;
  Primitive primitive;
  uint32_t group, end;
} Run;

typedef struct SpriteOrder {
  SortItems grouped; // group and slot: the solid ones, then the rest
  SortItems sorted;  // depth and index in `grouped`, of the rest
  SortItems spare;
  uint32_t solid_count, solid_runs;
  Array(Run) runs;
  Array(uint32_t) slots; // as the GPU has them
  uint32_t offset;       // of those in the buffer
  vec3s forward;
} SpriteOrder;

void sprite_order_free(SpriteOrder *order);
// Returns whether the order may have changed.
bool sprite_order_update(SpriteOrder *order, Sprites *sprites, bool is_static, vec3s forward);
// The buffer must have room for `grouped.count` slots from `offset` on.
void sprite_order_upload(SpriteOrder *order, const TexelBuffer *buffer, uint32_t offset,
                         const Gpu *gpu);

// The depth and group of the sprite at `index`, which must not be a solid one.
static inline uint64_t sprite_order_key(const SpriteOrder *order, uint32_t index) {
  SortItem item = order->sorted.items[index - order->solid_count];
  return (uint64_t)item.key << 32 | order->grouped.items[item.payload].key;
}
