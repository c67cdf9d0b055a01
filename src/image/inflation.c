#include "image/inflation.h"

#include <math.h>

#include "base/memory.h"

enum { SWEEPS = 48, COARSEST = 12 };

static void halve(const Plane *fine, Plane *coarse) {
  for (int y = 0; y < coarse->height; y++)
    for (int x = 0; x < coarse->width; x++)
      for (int i = 0; i < 4; i++)
        coarse->values[y * coarse->width + x] += plane_at(fine, 2 * x + i % 2, 2 * y + i / 2) / 4;
}

// u is an area, so at twice the resolution it is four times as large.
static void enlarge(const Plane *coarse, Plane *fine) {
  for (int y = 0; y < fine->height; y++) {
    for (int x = 0; x < fine->width; x++) {
      int u = x / 2, v = y / 2, du = x % 2 ? 1 : -1, dv = y % 2 ? 1 : -1;
      fine->values[y * fine->width + x] =
          (9 * plane_at(coarse, u, v) + 3 * plane_at(coarse, u + du, v) +
           3 * plane_at(coarse, u, v + dv) + plane_at(coarse, u + du, v + dv)) /
          4;
    }
  }
}

// How hard the outline pulls a pixel towards zero. It lies where coverage falls to a half, which
// is between pixels, so an antialiased edge gives a smooth slope.
static float pull_on(const Plane *coverage, int x, int y) {
  float own = plane_at(coverage, x, y), pull = 0;
  for (int side = 0; side < 4; side++) {
    float other = plane_at(coverage, x + (side == 0) - (side == 1), y + (side == 2) - (side == 3));
    pull += other >= 0.5F ? 1 : (own - other) / MAX(own - 0.5F, 0.02F);
  }
  return pull;
}

static void relax(const Plane *coverage, float screening, Plane *weights, Plane *u) {
  for (int at = 0; at < u->width * u->height; at++) {
    bool inside = coverage->values[at] >= 0.5F;
    weights->values[at] =
        inside ? 1 / (pull_on(coverage, at % u->width, at / u->width) + screening) : 0;
    u->values[at] *= inside;
  }
  // The squares of a chessboard by turns, which favours no direction.
  for (int turn = 0; turn < 2 * SWEEPS; turn++) {
    float stride = turn < 2 * SWEEPS - 12 ? 1.8F : 1;
    for (int y = 0; y < u->height; y++) {
      for (int x = (y + turn) % 2; x < u->width; x += 2) {
        float around = plane_at(u, x - 1, y) + plane_at(u, x + 1, y) + plane_at(u, x, y - 1) +
                       plane_at(u, x, y + 1);
        float *own = &u->values[y * u->width + x];
        *own += stride * ((around + 1) * weights->values[y * u->width + x] - *own);
      }
    }
  }
}

// A smaller copy is solved first, since relaxing carries news only a few pixels a sweep.
static bool solve(const Plane *coverage, float w, Plane *u, Error *error) {
  Plane half = {0}, guess = {0}, weights = {0};
  bool done = plane_create(u, coverage->width, coverage->height, error);
  if (done && MIN(u->width, u->height) > COARSEST) {
    done = plane_create(&half, (u->width + 1) / 2, (u->height + 1) / 2, error);
    if (done) halve(coverage, &half);
    done = done && solve(&half, w / 2, &guess, error);
    if (done) enlarge(&guess, u);
  }
  done = done && plane_create(&weights, u->width, u->height, error);
  if (done) relax(coverage, 1 / MAX(w * w, 1e-12F), &weights, u);
  free(half.values), free(guess.values), free(weights.values);
  return done;
}

bool plane_inflate(const Plane *coverage, float bevel, Plane *heights, Error *error) {
  if (!solve(coverage, bevel / 2, heights, error)) return false;
  for (int at = 0; at < heights->width * heights->height; at++)
    heights->values[at] = 2 * sqrtf(MAX(heights->values[at], 0));
  return true;
}
