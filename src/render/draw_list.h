// A frame's draw calls, in order: solid sprites, then everything else from back to front. An
// emitter takes its place by its position, as a whole.
#pragma once

#include "render/sprite_order.h"
#include "scene/scene.h"

// Entries of the order buffer, or particle records.
typedef struct Span {
  uint32_t first, count;
} Span;

// Depths in the view. Zeroed, it sets no limit.
typedef struct DepthRange {
  float near, far;
} DepthRange;

typedef struct Batch {
  Material *material;
  Primitive primitive;
  const Emitter *emitter; // NULL for sprites
  bool solid;
  uint32_t first_span, span_count;
  // See layers.h.
  DepthRange range;
  bool starts_layer;
} Batch;

typedef struct DrawList {
  Array(Batch) batches;
  Array(Span) spans;
  SortItems emitters, spare;
  Array(Span) emitter_spans;
} DrawList;

// `orders` are by `is_static`.
void draw_list_build(DrawList *list, const Scene *scene, const SpriteOrder orders[2],
                     vec3s forward);
void draw_list_free(DrawList *list);
// Whether anything writes depth. If not, the depth test can be spared.
bool draw_list_needs_depth(const DrawList *list);

static inline bool batch_writes_depth(const Batch *batch) {
  return batch->solid || material_is_glass(batch->material) ||
         (batch->emitter && material_has_hard_edges(batch->material));
}
