#include "base/sort.h"

#include <stdbool.h>

enum { DIGIT_BITS = 11, DIGITS = 3, BUCKETS = 1 << DIGIT_BITS, FEW = 48 };

static uint32_t digit(uint32_t key, int place) {
  return key >> (place * DIGIT_BITS) & (BUCKETS - 1);
}

static bool is_sorted(const SortItems *items) {
  for (size_t i = 1; i < items->count; i++)
    if (items->items[i].key < items->items[i - 1].key) return false;
  return true;
}

static void insertion_sort(SortItem *items, size_t count) {
  for (size_t i = 1; i < count; i++) {
    SortItem item = items[i];
    size_t at = i;
    for (; at > 0 && items[at - 1].key > item.key; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

static void distribute(SortItems *items, SortItems *spare, uint32_t counts[BUCKETS], int place) {
  uint32_t start = 0;
  for (int i = 0; i < BUCKETS; i++) {
    uint32_t count = counts[i];
    counts[i] = start;
    start += count;
  }
  array_resize(spare, items->count);
  array_each(item, items) spare->items[counts[digit(item->key, place)]++] = *item;
  SortItems sorted = *spare;
  *spare = *items;
  *items = sorted;
}

void radix_sort(SortItems *items, SortItems *spare) {
  if (is_sorted(items)) return;
  if (items->count <= FEW) {
    insertion_sort(items->items, items->count);
    return;
  }
  uint32_t counts[DIGITS][BUCKETS] = {{0}}, any_key = items->items[0].key;
  array_each(item, items) {
    for (int place = 0; place < DIGITS; place++) counts[place][digit(item->key, place)]++;
  }
  for (int place = 0; place < DIGITS; place++)
    if (counts[place][digit(any_key, place)] < items->count)
      distribute(items, spare, counts[place], place);
}
