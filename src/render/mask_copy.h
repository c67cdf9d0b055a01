// A mask is a texture in which all that shows has one colour, as most particles' do. A software
// renderer is given it in a form that one fetch filters (shaders/mask.glsl), since its own
// trilinear filter takes longer than all the rest of a pixel.
//
// An entry holds the alphas of four neighbouring texels. A frame has its mipmap levels one after
// another, each in MASK_BLENDS versions that have more and more of the next level mixed in.
#pragma once

#include "gpu/buffer.h"
#include "scene/texture.h"

enum { MASK_LEVELS_MAX = 11, MASK_BLENDS = 4 };

typedef struct MaskCopy {
  Shared shared;
  uint64_t version;
  bool is_mask; // otherwise the rest is not set
  Color color;
  TexelBuffer buffer;
  int level_count, frame_size;      // the second is in entries
  float levels[MASK_LEVELS_MAX][4]; // where it starts, its width and its height
} MaskCopy;

// Uploads it if it is new or has changed. The texture owns the result.
const MaskCopy *mask_copy(Texture *texture, const Gpu *gpu, Error *error);
