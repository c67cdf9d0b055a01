// A texture as the GPU holds it: an array with mipmaps, converted for one role.
#pragma once

#include "gpu/buffer.h"
#include "scene/texture.h"

typedef struct TextureCopy {
  Shared shared;
  uint64_t version;
  GLuint array;
  TexelBuffer table; // of Placements, if the frames are packed
  bool packed, opaque;
  bool soft; // much of it is partly transparent, and not just a rim
} TextureCopy;

// Uploads the texture if it is new or has changed. The texture owns the result.
const TextureCopy *texture_copy(Texture *texture, TextureRole role, const Gpu *gpu, Error *error);
