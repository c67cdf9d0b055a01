// A terrain's normals and heights on the GPU: a layer a level, wrapping round as they do in memory.
#pragma once

#include "gpu/gpu.h"
#include "scene/streaming.h"

typedef struct TerrainCopy {
  Shared shared;
  GLuint texture;
  uint64_t version;
  Corner firsts[LEVELS_MAX];
} TerrainCopy;

// Uploads the strips that it lacks, and the layers' textures.
bool terrain_copy_update(Terrain *terrain, const Scene *scene, const Gpu *gpu, Error *error);

// NULL if there is none to draw.
static inline const Terrain *drawn_terrain(const Terrain *terrain) {
  return terrain && terrain->settings.visible && terrain->copy && !terrain->is_stale ? terrain
                                                                                     : NULL;
}
