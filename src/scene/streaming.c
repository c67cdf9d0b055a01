#include "scene/streaming.h"

#include "base/random.h"

// Of a batch of samples, so that making a whole level takes little memory.
enum { SAMPLES_MAX = 16384 };

void streaming_free(Terrain *terrain) {
  for (int level = 0; level < terrain->level_count; level++) {
    free(terrain->levels[level].texels);
    free(terrain->levels[level].bounds);
  }
  terrain->level_count = 0;
}

static int tiles_a_side(const Terrain *terrain) { return terrain->side / TILE_CELLS + 3; }

static Range *bounds_at(const Terrain *terrain, int level, Corner tile) {
  int side = tiles_a_side(terrain);
  return &terrain->levels[level].bounds[ring_index(tile.z, side) * side + ring_index(tile.x, side)];
}

// A tile's far edges are kept with its neighbours.
Range tile_bounds(const Terrain *terrain, int level, Corner tile) {
  Range bounds = {INFINITY, -INFINITY};
  for (int i = 0; i < 4; i++) {
    Range own = *bounds_at(terrain, level, (Corner){tile.x + i % 2, tile.z + i / 2});
    bounds = (Range){MIN(bounds.min, own.min), MAX(bounds.max, own.max)};
  }
  return bounds;
}

// Those just outside the square are emptied, ready for when it reaches them.
static void empty_outer_tiles(const Terrain *terrain, int level, Corner first) {
  Corner low = {tile_of(first.x), tile_of(first.z)};
  Corner high = {tile_of(first.x + terrain->side - 1), tile_of(first.z + terrain->side - 1)};
  for (int64_t z = low.z; z < low.z + tiles_a_side(terrain); z++)
    for (int64_t x = low.x; x < low.x + tiles_a_side(terrain); x++)
      if (x > high.x || z > high.z)
        *bounds_at(terrain, level, (Corner){x, z}) = (Range){INFINITY, -INFINITY};
}

int strips_between(Corner old, Corner next, int side, Strip strips[2]) {
  int64_t dx = next.x - old.x, dz = next.z - old.z;
  if (MAX(llabs(dx), llabs(dz)) >= side) return strips[0] = (Strip){next, side, side}, 1;
  int count = 0, columns = (int)llabs(dx);
  if (dx) strips[count++] = (Strip){{dx > 0 ? old.x + side : next.x, next.z}, columns, side};
  if (dz)
    strips[count++] = (Strip){
        {MAX(old.x, next.x), dz > 0 ? old.z + side : next.z}, side - columns, (int)llabs(dz)};
  return count;
}

// A place has an id of its own, so that math.random gives it the same numbers every time.
static void place_sample(const Pool *pool, size_t at, double x, double z) {
  pool_put_vector(pool, FIELD_X, at, VEC3((float)x, 0, (float)z));
  int64_t column = (int64_t)CLAMP(x * 64, -1e18, 1e18), row = (int64_t)CLAMP(z * 64, -1e18, 1e18);
  pool_ids(pool)[at] = (int64_t)((uint64_t)column << 32 ^ (uint32_t)row);
}

static bool take_samples(Terrain *terrain, size_t count, Error *error) {
  Pool *pool = &terrain->samples.pool;
  pool->count = count;
  bool done = system_run_rule(terrain->rule, (RuleCall){&terrain->samples, 0, count, 0, 0}, error);
  float *heights = pool_field(pool, FIELD_Y);
  for (size_t i = 0; i < count; i++) heights[i] = fabsf(heights[i]) < 1e30F ? heights[i] : 0;
  return done;
}

// The samples have a border of one, from which the normals come.
static void store_strip(const Terrain *terrain, int level, Strip strip, float cell) {
  int side = terrain->side, stride = strip.columns + 2, column = ring_index(strip.first.x, side);
  for (int row = 0; row < strip.rows; row++) {
    vec4s *texels = terrain->levels[level].texels + ring_index(strip.first.z + row, side) * side;
    const float *y = pool_field(&terrain->samples.pool, FIELD_Y) + (row + 1) * stride + 1;
    Range *bounds = NULL;
    for (int i = 0; i < strip.columns; i++, y++) {
      vec3s normal = glms_vec3_normalize(VEC3(y[-1] - y[1], 2 * cell, y[-stride] - y[stride]));
      texels[column + i < side ? column + i : column + i - side] = glms_vec4(normal, *y);
      if (!i || (strip.first.x + i) % TILE_CELLS == 0)
        bounds = bounds_at(terrain, level,
                           (Corner){tile_of(strip.first.x + i), tile_of(strip.first.z + row)});
      *bounds = (Range){MIN(bounds->min, *y), MAX(bounds->max, *y)};
    }
  }
}

static bool compute_strip(Terrain *terrain, int level, double cell, Strip strip, Error *error) {
  int rows_max = SAMPLES_MAX / (strip.columns + 2) - 2;
  for (int done = 0; done < strip.rows; done += rows_max) {
    Strip part = {
        {strip.first.x, strip.first.z + done}, strip.columns, MIN(strip.rows - done, rows_max)};
    size_t count = 0;
    for (int64_t z = part.first.z - 1; z <= part.first.z + part.rows; z++)
      for (int64_t x = part.first.x - 1; x <= part.first.x + part.columns; x++)
        place_sample(&terrain->samples.pool, count++, (double)x * cell, (double)z * cell);
    if (!take_samples(terrain, count, error)) return false;
    store_strip(terrain, level, part, (float)cell);
  }
  return true;
}

static bool move_level(Terrain *terrain, const Grid *grid, int level, Corner next, Error *error) {
  Strip strips[2];
  Corner old = terrain->levels[level].first;
  int count = strips_between(old, next, terrain->side, strips);
  // A far move could reach tiles that still hold the bounds of others.
  if (MAX(llabs(next.x - old.x), llabs(next.z - old.z)) > TILE_CELLS) {
    strips[0] = (Strip){next, terrain->side, terrain->side}, count = 1;
    for (int i = 0; i < tiles_a_side(terrain) * tiles_a_side(terrain); i++)
      terrain->levels[level].bounds[i] = (Range){INFINITY, -INFINITY};
  }
  for (int i = 0; i < count; i++)
    if (!compute_strip(terrain, level, grid_cell_size(grid, level), strips[i], error)) return false;
  terrain->levels[level].first = next;
  empty_outer_tiles(terrain, level, next);
  return true;
}

static void start_afresh(Terrain *terrain, const Grid *grid) {
  streaming_free(terrain);
  terrain->side = grid_cells(grid) + 1 + 2 * STREAMING_MARGIN;
  terrain->level_count = grid->rings + 1;
  size_t side = (size_t)terrain->side, tiles = (size_t)tiles_a_side(terrain);
  for (int level = 0; level < terrain->level_count; level++)
    terrain->levels[level] = (TerrainLevel){allocate_aligned(side * side * sizeof(vec4s)),
                                            {INT64_MAX / 4, 0},
                                            allocate(tiles * tiles, sizeof(Range))};
  terrain->version++;
  terrain->is_stale = false;
}

// The rule may read anything, so a few places are sampled again to learn whether it has changed.
static bool probe(Terrain *terrain, const Camera *camera, Error *error) {
  const Pool *pool = &terrain->samples.pool;
  for (uint32_t i = 0; i < TERRAIN_PROBES; i++) {
    double reach = grid_reach(&terrain->settings.grid) * (i + 1.0) / TERRAIN_PROBES;
    place_sample(pool, i, terrain->probes[i].x, terrain->probes[i].z);
    place_sample(pool, TERRAIN_PROBES + i,
                 (float)(camera->position.near.x + reach * (random_unit(1, i) - 0.5)),
                 (float)(camera->position.near.z + reach * (random_unit(2, i) - 0.5)));
  }
  if (!take_samples(terrain, 2 * (size_t)TERRAIN_PROBES, error)) return false;
  for (size_t i = 0; i < TERRAIN_PROBES; i++) {
    terrain->is_stale |= fabsf(pool_field(pool, FIELD_Y)[i] - terrain->probes[i].y) >
                         1e-4F * (1 + fabsf(terrain->probes[i].y));
    terrain->probes[i] = pool_vector(pool, FIELD_X, TERRAIN_PROBES + i);
  }
  return true;
}

typedef struct Move {
  int level;
  Corner next;
  int64_t lag; // in cells
} Move;

// Along the one axis that lags the most, unless all of the level has to be made anew.
static Move most_urgent_move(const Terrain *terrain, const Grid *grid, const Camera *camera) {
  Move most = {0};
  for (int level = 0; level < terrain->level_count; level++) {
    Corner under = grid_under(grid, level, camera), own = terrain->levels[level].first;
    Corner wanted = {under.x - terrain->side / 2, under.z - terrain->side / 2};
    int64_t dx = llabs(wanted.x - own.x), dz = llabs(wanted.z - own.z), lag = MAX(dx, dz);
    if (lag <= TILE_CELLS) wanted = dx > dz ? (Corner){wanted.x, own.z} : (Corner){own.x, wanted.z};
    if (lag > most.lag) most = (Move){level, wanted, lag};
  }
  return most;
}

// Each ring moves half as often as the one within it, so on average a frame owes twice the cells
// that the camera has crossed. It pays about that, and more only for a level that is out of margin.
static bool follow_with_levels(Terrain *terrain, const Grid *grid, const Camera *camera,
                               Error *error) {
  vec3s way = far_between(terrain->last_eye, camera->position);
  float owed = MAX(floorf(2 * (fabsf(way.x) + fabsf(way.z)) / grid->spacing), 1);
  terrain->last_eye = camera->position;
  for (;;) {
    Move move = most_urgent_move(terrain, grid, camera);
    if (!move.lag || (!(owed > 0) && move.lag < STREAMING_MARGIN - 1)) return true;
    if (!move_level(terrain, grid, move.level, move.next, error)) return false;
    owed -= (float)move.lag;
  }
}

bool streaming_follow(Terrain *terrain, const Camera *camera, Error *error) {
  if (terrain->samples.in_rule || !terrain->settings.visible) return true;
  retain(terrain); // its own rule could remove it, or change its grid
  bool done = pool_reserve(&terrain->samples.pool, SAMPLES_MAX, SAMPLES_MAX, error) &&
              probe(terrain, camera, error);
  Grid grid = terrain->settings.grid;
  if (done && (terrain->is_stale || !terrain->level_count)) start_afresh(terrain, &grid);
  done = done && follow_with_levels(terrain, &grid, camera, error);
  terrain->is_stale |= !done;
  release(terrain);
  return done;
}
