#include "image/plane.h"

#include <math.h>
#include <stdlib.h>

bool plane_create(Plane *plane, int width, int height, Error *error) {
  *plane = (Plane){width, height, calloc((size_t)width * (size_t)height, sizeof(float))};
  return plane->values || fail(error, "not enough memory for maps of %d x %d", width, height);
}

// Averages along the rows, and writes them as columns.
static void box_blur_across(const Plane *from, Plane *to, float reach) {
  int whole = (int)reach;
  *to = (Plane){from->height, from->width, to->values};
  for (int y = 0; y < from->height; y++) {
    double sum = 0;
    for (int x = 0; x < whole; x++) sum += plane_at(from, x, y);
    for (int x = 0; x < from->width; x++) {
      float leaving = plane_at(from, x - whole - 1, y);
      sum += plane_at(from, x + whole, y) - leaving;
      float ends = (reach - (float)whole) * (leaving + plane_at(from, x + whole + 1, y));
      to->values[x * to->width + y] = ((float)sum + ends) / (2 * reach + 1);
    }
  }
}

void plane_blur(Plane *plane, Plane *spare, float deviation) {
  float reach = (sqrtf(4 * deviation * deviation + 1) - 1) / 2;
  for (int pass = 0; pass < 3; pass++) {
    box_blur_across(plane, spare, reach);
    box_blur_across(spare, plane, reach);
  }
}
