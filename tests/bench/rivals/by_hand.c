// The rule of ../rule.lua as one loop, which the compiler vectorises for this very processor, with
// the C library's vector sine. It prints the median frame's milliseconds.
#include <math.h>
#include <stdio.h>

#include "base/random.h"
#include "base/sort.h"
#include "base/stats.h"

enum { COUNT = 200000, FIRST = 60, FRAMES = 300 };

static float x[COUNT], y[COUNT], z[COUNT], vx[COUNT], vy[COUNT], vz[COUNT];

__attribute__((noinline)) static void rule(float swirl, float wind, float dt) {
  for (int i = 0; i < COUNT; i++) {
    float pull = swirl / (1 + x[i] * x[i] + z[i] * z[i]), fall = vy[i] - 9.8F * dt;
    vx[i] += (wind * sinf(y[i] * 3) - z[i] * pull) * dt;
    vz[i] += x[i] * pull * dt;
    vy[i] = y[i] < 0 ? -fall * 0.5F : fall;
    y[i] = fmaxf(y[i], 0);
  }
}

int main(void) {
  SortItems times = {0}, spare = {0};
  for (uint32_t i = 0; i < COUNT; i++) {
    vx[i] = 3 * random_unit(1, i) - 1.5F;
    vy[i] = 2 * random_unit(2, i) + 1;
    vz[i] = 3 * random_unit(3, i) - 1.5F;
  }
  for (int frame = 0; frame < FRAMES; frame++) {
    double start = clock_now();
    rule(2.5F, 0.5F, 1.0F / 60);
    if (frame >= FIRST) array_push(&times, (SortItem){(uint32_t)((clock_now() - start) * 1e9), 0});
    for (int i = 0; i < COUNT; i++) x[i] += vx[i] / 60, y[i] += vy[i] / 60, z[i] += vz[i] / 60;
  }
  radix_sort(&times, &spare);
  SortItem median = times.items[times.count / 2];
  printf("%f\n", median.key * 1e-6);
  array_free(&times), array_free(&spare);
  return 0;
}
