// A square grid that follows the camera, inside rings whose cells double in size. Cells are counted
// from the world's origin in whole numbers, so they are as exact far from it as near it.
#pragma once

#include <stdint.h>

#include "scene/camera.h"

enum { RINGS_MAX = 8, LEVELS_MAX = RINGS_MAX + 1 };

typedef struct Grid {
  int size, rings; // `size` is in vertices a side
  float spacing;
} Grid;

// A corner of a cell of some level.
typedef struct Corner {
  int64_t x, z;
} Corner;

// A side. It is even, so that a level's edges lie on the lines of the next.
static inline int grid_cells(const Grid *grid) { return (grid->size - 1) / 2 * 2; }
static inline double grid_cell_size(const Grid *grid, int level) {
  return ldexp(grid->spacing, level);
}
static inline int64_t floor_half(int64_t value) { return (value - (value & 1)) / 2; }
static inline int ring_index(int64_t value, int side) {
  return (int)((value % side + side) % side);
}

// The corner that is nearest below the camera.
Corner grid_under(const Grid *grid, int level, const Camera *camera);
// The first corner of a level.
Corner grid_start(const Grid *grid, int level, const Camera *camera);
// How far it is sure to reach from the camera.
float grid_reach(const Grid *grid);
