// Keeps a terrain's heights around the camera, computing only the strips that come into range.
//
// Each level holds a margin beyond what is drawn. That lets the levels wait their turn, so
// the work is spread evenly over the frames and not bunched where all levels move at once.
#pragma once

#include "scene/land.h"

enum { TILE_CELLS = 32, STREAMING_MARGIN = 4 };

void streaming_free(Terrain *terrain);
bool streaming_follow(Terrain *terrain, const Camera *camera, Error *error);

// A rectangle of corners.
typedef struct Strip {
  Corner first;
  int columns, rows;
} Strip;

// What a square of `side` gains by moving from `old` to `next`. Returns how many strips that is.
int strips_between(Corner old, Corner next, int side, Strip strips[2]);
// A tile is TILE_CELLS a side, and is counted as corners are.
Range tile_bounds(const Terrain *terrain, int level, Corner tile);

static inline int64_t tile_of(int64_t corner) {
  return (corner - ring_index(corner, TILE_CELLS)) / TILE_CELLS;
}
