#include "scene/grid.h"

#include "base/memory.h"

static int64_t cell_at(double place, double size) {
  return (int64_t)floor(CLAMP(place / size, -1e15, 1e15));
}

Corner grid_under(const Grid *grid, int level, const Camera *camera) {
  double size = grid_cell_size(grid, level);
  return (Corner){cell_at(far_axis(camera->position, 0), size),
                  cell_at(far_axis(camera->position, 2), size)};
}

Corner grid_start(const Grid *grid, int level, const Camera *camera) {
  Corner under = grid_under(grid, level, camera);
  int half = grid_cells(grid) / 2;
  return (Corner){2 * floor_half(under.x - half + 1), 2 * floor_half(under.z - half + 1)};
}

float grid_reach(const Grid *grid) {
  return (float)((grid_cells(grid) - 4) * grid_cell_size(grid, grid->rings) / 2);
}
