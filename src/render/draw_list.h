// A frame's draw calls, in order: solid sprites, then everything else from back to front. A parcel
// that is not sorted takes its place by its emitter's position, as a whole.
#pragma once

#include "render/particle_order.h"
#include "render/sprite_order.h"

// Depths in the view. Zeroed, it sets no limit.
typedef struct DepthRange {
  float near, far;
} DepthRange;

typedef struct Batch {
  Material *material;
  Primitive primitive;
  const ParticleKind *kind; // NULL for sprites
  const Parcel *parcel;     // the first of them, unless its particles are sorted
  float depth;              // of its first particle or emitter, along the view from the origin
  bool solid;
  uint32_t first_span, span_count;
  // See layers.h.
  DepthRange range;
  bool starts_layer;
} Batch;

typedef struct DrawList {
  Array(Batch) batches;
  Array(Span) spans;
  SortItems parcels, spare;
} DrawList;

// `orders` are by `is_static`. This sorts the particles.
void draw_list_build(DrawList *list, const Scene *scene, const SpriteOrder orders[2],
                     const Parcels *parcels, ParticleOrder *particles, vec3s forward);
void draw_list_free(DrawList *list);
// Whether anything writes or reads depth. If not, the depth test can be spared.
bool draw_list_needs_depth(const DrawList *list);

static inline bool batch_distorts(const Batch *batch) {
  return batch->material->settings.distortion != 0;
}

static inline bool batch_writes_depth(const Batch *batch) {
  return batch->solid || material_is_glass(batch->material) ||
         (batch->kind && material_has_hard_edges(batch->material));
}

static inline bool batch_has_soft_edges(const Batch *batch) {
  return batch->material->settings.soft_edges > 0 && !batch_writes_depth(batch) &&
         !material_is_volume(batch->material);
}
