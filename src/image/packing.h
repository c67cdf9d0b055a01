// Lays frames out in the layers of a texture array.
//
// Frames of one size get a layer each, so the GPU filters and wraps them with no help. Otherwise,
// or when they outnumber the layers, they are packed: each gets a cell whose sides are powers of
// two, aligned to those sides, so that its mipmaps never mix with a neighbour's.
#pragma once

#include "image/image.h"

// The same as two texels of the frame table that shaders/maps.glsl reads.
typedef struct Placement {
  float x, y, width, height;
  float layer, cell_width, cell_height, last_level;
} Placement;

typedef struct Packing {
  int width, height, layers;
  bool packed;
} Packing;

// Each placement comes in with its width and height, and leaves filled.
Packing pack_frames(Placement *placements, size_t count, int layers_max);
