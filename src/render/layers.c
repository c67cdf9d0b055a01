#include "render/layers.h"

#include <float.h>

typedef struct Cutter {
  Layers *layers;
  DrawList *list;
  const Scene *scene;
  const SpriteOrder *orders;
  const View *view;
  size_t per_layer, seen; // of the glass
} Cutter;

void layers_free(Layers *layers) { array_free(&layers->pieces); }

static const SpriteSettings *sprite_at(const Cutter *cutter, uint32_t entry) {
  const SpriteOrder *order = &cutter->orders[entry < cutter->orders[true].grouped.count];
  return &cutter->scene->sprites.slots.items[order->slots.items[entry - order->offset]]->settings;
}

// Of the front of the batch's first sprite, or of its emitter.
static float depth_of(const Cutter *cutter, const Batch *batch) {
  if (batch->kind) return batch->depth - cutter->view->world_to_eye.m32;
  const SpriteSettings *sprite =
      sprite_at(cutter, cutter->list->spans.items[batch->first_span].first);
  float depth = -glms_mat4_mulv3(cutter->view->world_to_eye, sprite->position, 1).z;
  if (!material_is_volume(batch->material) || batch->primitive == PRIMITIVE_POINT) return depth;
  float width = sprite->size.mode == SIZE_HEIGHT ? sprite->size.height : sprite->size.width;
  return depth - width * material_rise(batch->material);
}

static size_t count_glass(const DrawList *list) {
  size_t count = 0;
  array_each(batch, &list->batches) {
    for (uint32_t i = 0; material_is_glass(batch->material) && i < batch->span_count; i++)
      count += batch->kind ? 1 : list->spans.items[batch->first_span + i].count;
  }
  return count;
}

static void cut_glass(Cutter *cutter, Batch piece, Span span) {
  piece.span_count = 1;
  while (span.count) {
    size_t room = cutter->per_layer - cutter->seen % cutter->per_layer;
    uint32_t taken = piece.kind ? span.count : (uint32_t)MIN(span.count, room);
    piece.first_span = (uint32_t)cutter->list->spans.count;
    piece.starts_layer = room == cutter->per_layer;
    array_push(&cutter->list->spans, (Span){span.first, taken});
    array_push(&cutter->layers->pieces, piece);
    cutter->seen += piece.kind ? 1 : taken;
    span = (Span){span.first + taken, span.count - taken};
  }
}

static void cut_into_pieces(Cutter *cutter) {
  cutter->layers->pieces.count = 0;
  cutter->layers->backdrop = 0;
  array_each(batch, &cutter->list->batches) {
    bool glass = material_is_glass(batch->material);
    for (uint32_t i = 0; glass && i < batch->span_count; i++)
      cut_glass(cutter, *batch, cutter->list->spans.items[batch->first_span + i]);
    if (!glass) array_push(&cutter->layers->pieces, *batch);
    if (!glass && !batch->solid)
      cutter->layers->backdrop = MAX(cutter->layers->backdrop, depth_of(cutter, batch));
  }
}

static bool is_in_every_layer(const Batch *batch) {
  return batch->solid || (batch->parcel && !material_is_glass(batch->material));
}

// The layer's own pieces are [first, end). Its opening glass goes before everything else.
static void add_layer(const Cutter *cutter, size_t first, size_t end, DepthRange range) {
  const Layers *layers = cutter->layers;
  if (first < end && layers->pieces.items[first].starts_layer)
    array_push(&cutter->list->batches, layers->pieces.items[first++]);
  for (size_t i = 0; i < layers->pieces.count; i++) {
    Batch piece = layers->pieces.items[i];
    piece.range = is_in_every_layer(&piece) ? range : (DepthRange){0};
    if (piece.range.near < piece.range.far || (!is_in_every_layer(&piece) && i >= first && i < end))
      array_push(&cutter->list->batches, piece);
  }
}

void layers_arrange(Layers *layers, DrawList *list, const Scene *scene, const SpriteOrder orders[2],
                    const View *view) {
  size_t per_layer = (count_glass(list) + GLASS_LAYERS_MAX - 1) / GLASS_LAYERS_MAX, first = 0;
  if (!per_layer) return;
  Cutter cutter = {layers, list, scene, orders, view, per_layer, 0};
  cut_into_pieces(&cutter);
  list->batches.count = 0;
  DepthRange range = {FLT_MAX, FLT_MAX};
  for (size_t i = 0; i <= layers->pieces.count; i++) {
    const Batch *next = i < layers->pieces.count ? &layers->pieces.items[i] : NULL;
    if (next && !next->starts_layer) continue;
    // The margin leaves what is level with the glass behind it.
    float front = next ? depth_of(&cutter, next) : -FLT_MAX;
    range = (DepthRange){MIN(next ? front - fabsf(front) * 1e-6F : front, range.near), range.near};
    add_layer(&cutter, first, i, range);
    first = i;
  }
}
