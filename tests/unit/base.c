#include <math.h>

#include "base/noise.h"
#include "base/sort.h"
#include "image/packing.h"
#include "unit.h"

static void sorting_orders_floats_and_keeps_ties(void **state) {
  enum { COUNT = 5000 };
  static float values[COUNT];
  SortItems items = {0}, spare = {0};
  (void)state;
  for (uint32_t i = 0; i < COUNT; i++) {
    values[i] = roundf(random_unit(1, i) * 200 - 100) / 7;
    array_push(&items, (SortItem){sort_key_of_float(values[i]), i});
  }
  radix_sort(&items, &spare);
  for (size_t i = 1; i < COUNT; i++) {
    uint32_t a = items.items[i - 1].payload, b = items.items[i].payload;
    assert_true(values[a] < values[b] || (values[a] == values[b] && a < b));
  }
  array_free(&items);
  array_free(&spare);
}

static void noise_is_smooth_centred_and_varied(void **state) {
  enum { COUNT = 100000 };
  double sum = 0, squares = 0;
  (void)state;
  for (uint32_t i = 0; i < COUNT; i++) {
    float x = random_unit(1, i) * 100 - 50, y = random_unit(2, i) * 100 - 50, z = random_unit(3, i);
    float value = noise(x, y, z);
    assert_float_equal(noise(x + 0.001F, y - 0.001F, z + 0.001F), value, 0.01F);
    sum += value;
    squares += value * value;
  }
  assert_true(fabs(sum / COUNT) < 0.02);
  assert_true(sqrt(squares / COUNT) > 0.2);
}

static bool overlap(const Placement *a, const Placement *b) {
  return a->layer == b->layer && a->x < b->x + b->cell_width && b->x < a->x + a->cell_width &&
         a->y < b->y + b->cell_height && b->y < a->y + a->cell_height;
}

static void packed_frames_fit_and_never_overlap(void **state) {
  enum { COUNT = 400, LAYERS = 4 };
  static Placement frames[COUNT];
  (void)state;
  for (uint32_t i = 0; i < COUNT; i++)
    frames[i] = (Placement){.width = (float)(1 + random_word(1, i) % 90),
                            .height = (float)(1 + random_word(2, i) % 40)};
  Packing packing = pack_frames(frames, COUNT, LAYERS);
  assert_true(packing.packed && packing.layers <= LAYERS);
  for (const Placement *a = frames; a < frames + COUNT; a++) {
    assert_true(a->width <= a->cell_width && a->x + a->cell_width <= (float)packing.width);
    assert_true(a->height <= a->cell_height && a->y + a->cell_height <= (float)packing.height);
    for (const Placement *b = frames; b < a; b++) assert_false(overlap(a, b));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(sorting_orders_floats_and_keeps_ties),
                                     cmocka_unit_test(noise_is_smooth_centred_and_varied),
                                     cmocka_unit_test(packed_frames_fit_and_never_overlap)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
