#include "base/sort.h"

#include <stdbool.h>

enum { DIGIT_BITS = 8, DIGITS = 4, BUCKETS = 1 << DIGIT_BITS, FEW = 48 };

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

// Items are read a group at a time, before anything is written. A processor that does not let loads
// overtake stores, as virtual machines often do not, would otherwise wait on each one.
enum { GROUP = 8 };
#define EACH_IN_GROUP(i) _Pragma("GCC unroll 8") for (size_t i = 0; (i) < GROUP; (i)++)

static void count_digits(const SortItems *items, uint32_t counts[DIGITS][BUCKETS]) {
  size_t done = 0;
  for (; done + GROUP <= items->count; done += GROUP) {
    uint32_t keys[GROUP];
    EACH_IN_GROUP(i) keys[i] = items->items[done + i].key;
    EACH_IN_GROUP(i)
    for (int place = 0; place < DIGITS; place++) counts[place][digit(keys[i], place)]++;
  }
  for (; done < items->count; done++)
    for (int place = 0; place < DIGITS; place++)
      counts[place][digit(items->items[done].key, place)]++;
}

static void scatter(const SortItem *from, SortItem *to, size_t count, uint32_t *starts, int place) {
  size_t done = 0;
  for (; done + GROUP <= count; done += GROUP) {
    uint32_t at[GROUP];
    SortItem group[GROUP];
    EACH_IN_GROUP(i) at[i] = digit(from[done + i].key, place);
    EACH_IN_GROUP(i) at[i] = starts[at[i]]++;
    EACH_IN_GROUP(i) group[i] = from[done + i];
    EACH_IN_GROUP(i) to[at[i]] = group[i];
  }
  for (; done < count; done++) to[starts[digit(from[done].key, place)]++] = from[done];
}

static void distribute(SortItems *items, SortItems *spare, uint32_t counts[BUCKETS], int place) {
  uint32_t start = 0;
  for (int i = 0; i < BUCKETS; i++) {
    uint32_t count = counts[i];
    counts[i] = start;
    start += count;
  }
  array_resize(spare, items->count);
  scatter(items->items, spare->items, items->count, counts, place);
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
  count_digits(items, counts);
  for (int place = 0; place < DIGITS; place++)
    if (counts[place][digit(any_key, place)] < items->count)
      distribute(items, spare, counts[place], place);
}
