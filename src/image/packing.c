#include "image/packing.h"

#include <math.h>

#include "base/sort.h"

enum { PAGE_SIDE = 2048 }; // unless a frame is larger

static float power_of_two_from(float size) { return exp2f(ceilf(log2f(size))); }

static bool all_one_size(const Placement *placements, size_t count) {
  for (size_t i = 1; i < count; i++)
    if (placements[i].width != placements->width || placements[i].height != placements->height)
      return false;
  return true;
}

static Packing one_a_layer(Placement *placements, size_t count) {
  for (size_t i = 0; i < count; i++) {
    placements[i].layer = (float)i;
    placements[i].cell_width = placements[i].width;
    placements[i].cell_height = placements[i].height;
  }
  return (Packing){(int)placements->width, (int)placements->height, (int)count, false};
}

static Packing size_cells(Placement *placements, size_t count) {
  float area = 0, widest = 0, tallest = 0;
  for (Placement *p = placements; p < placements + count; p++) {
    p->cell_width = power_of_two_from(p->width);
    p->cell_height = power_of_two_from(p->height);
    p->last_level = log2f(MIN(p->cell_width, p->cell_height));
    area += p->cell_width * p->cell_height;
    widest = MAX(widest, p->cell_width);
    tallest = MAX(tallest, p->cell_height);
  }
  float side = MIN(power_of_two_from(sqrtf(area)), PAGE_SIDE);
  return (Packing){(int)MAX(side, widest), (int)MAX(side, tallest), 1, true};
}

// Tallest first, then widest, on shelves of one height: that alone keeps every cell aligned.
static void shelve(Placement *placements, const SortItems *order, Packing *packing) {
  float x = 0, y = 0, shelf = 0;
  array_each(item, order) {
    Placement *p = &placements[item->payload];
    if (p->cell_height != shelf || x + p->cell_width > (float)packing->width) {
      x = 0;
      y += shelf;
      shelf = p->cell_height;
    }
    if (y + shelf > (float)packing->height) {
      y = 0;
      packing->layers++;
    }
    p->x = x;
    p->y = y;
    p->layer = (float)packing->layers - 1;
    x += p->cell_width;
  }
}

Packing pack_frames(Placement *placements, size_t count, int layers_max) {
  if (count <= (size_t)layers_max && all_one_size(placements, count))
    return one_a_layer(placements, count);
  Packing packing = size_cells(placements, count);
  SortItems order = {0}, spare = {0};
  for (uint32_t i = 0; i < count; i++) {
    uint32_t size = (uint32_t)placements[i].cell_height << 16 | (uint32_t)placements[i].cell_width;
    array_push(&order, (SortItem){~size, i});
  }
  radix_sort(&order, &spare);
  shelve(placements, &order, &packing);
  array_free(&order);
  array_free(&spare);
  return packing;
}
