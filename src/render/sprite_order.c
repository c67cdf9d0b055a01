#include "render/sprite_order.h"

// Set in the sorting key of a sprite that is not solid, to put it after those that are.
static const uint32_t translucent = 1U << 31;

void sprite_order_free(SpriteOrder *order) {
  array_free(&order->grouped);
  array_free(&order->sorted);
  array_free(&order->spare);
  array_free(&order->runs);
  array_free(&order->slots);
}

static bool is_solid(const SpriteSettings *sprite) {
  Solidity solidity = sprite->look.material->solidity;
  return solidity == SOLID_ALWAYS || (solidity != SOLID_NEVER && sprite->color.a >= 1);
}

static void list_by_age(SpriteOrder *order, const Sprites *sprites, const SpriteKind *kind) {
  order->grouped.count = 0;
  array_each(page, &kind->pages) {
    for (uint32_t slot = *page; slot < *page + SLOTS_PER_PAGE; slot++) {
      const Sprite *sprite = sprites->slots.items[slot];
      if (sprite && sprite->settings.look.visible)
        array_push(&order->grouped, (SortItem){sprite->serial, slot});
    }
  }
  radix_sort(&order->grouped, &order->spare);
}

static void regroup(SpriteOrder *order, const Sprites *sprites, const SpriteKind *kind) {
  list_by_age(order, sprites, kind);
  order->solid_count = 0;
  array_each(item, &order->grouped) {
    const SpriteSettings *sprite = &sprites->slots.items[item->payload]->settings;
    item->key = group_of(&sprite->look) | (is_solid(sprite) ? 0 : translucent);
    order->solid_count += is_solid(sprite);
  }
  radix_sort(&order->grouped, &order->spare);
  array_each(item, &order->grouped) item->key &= ~translucent;
}

static void sort_by_depth(SpriteOrder *order, const Sprites *sprites) {
  array_resize(&order->sorted, order->grouped.count - order->solid_count);
  for (uint32_t i = order->solid_count; i < order->grouped.count; i++) {
    const Sprite *sprite = sprites->slots.items[order->grouped.items[i].payload];
    order->sorted.items[i - order->solid_count] =
        (SortItem){depth_key(sprite->settings.position, order->forward), i};
  }
  radix_sort(&order->sorted, &order->spare);
}

static SortItem item_at(const SpriteOrder *order, uint32_t index) {
  if (index >= order->solid_count) index = order->sorted.items[index - order->solid_count].payload;
  return order->grouped.items[index];
}

static void add_runs(SpriteOrder *order, const Sprites *sprites, uint32_t first, uint32_t end) {
  for (uint32_t i = first; i < end;) {
    SortItem item = item_at(order, i);
    const Look *look = &sprites->slots.items[item.payload]->settings.look;
    while (i < end && item_at(order, i).key == item.key) i++;
    array_push(&order->runs, (Run){look->material, look->primitive, item.key, i});
  }
}

bool sprite_order_update(SpriteOrder *order, Sprites *sprites, bool is_static, vec3s forward) {
  SpriteKind *kind = &sprites->kinds[is_static];
  bool regrouped = kind->regrouped, moved = kind->moved || !glms_vec3_eqv(order->forward, forward);
  kind->regrouped = kind->moved = false;
  order->forward = forward;
  if (!regrouped && !(moved && order->sorted.count)) return false;
  if (regrouped) {
    regroup(order, sprites, kind);
    order->runs.count = 0;
    add_runs(order, sprites, 0, order->solid_count);
    order->solid_runs = (uint32_t)order->runs.count;
  }
  sort_by_depth(order, sprites);
  order->runs.count = order->solid_runs;
  add_runs(order, sprites, order->solid_count, (uint32_t)order->grouped.count);
  return true;
}

void sprite_order_upload(SpriteOrder *order, const TexelBuffer *buffer, uint32_t offset,
                         const Gpu *gpu) {
  size_t known = offset == order->offset ? order->slots.count : 0;
  uint32_t count = (uint32_t)order->grouped.count, first = count, end = 0;
  array_resize(&order->slots, count);
  order->offset = offset;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t slot = item_at(order, i).payload;
    if (i < known && order->slots.items[i] == slot) continue;
    order->slots.items[i] = slot;
    first = MIN(first, i);
    end = i + 1;
  }
  if (first < end)
    texel_buffer_write(buffer, (offset + first) * sizeof(uint32_t), order->slots.items + first,
                       (end - first) * sizeof(uint32_t), gpu);
}
