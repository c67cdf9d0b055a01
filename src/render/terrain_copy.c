#include "render/terrain_copy.h"

#include "render/materials.h"

static void destroy(void *object) {
  glDeleteTextures(1, &((TerrainCopy *)object)->texture);
  free(object);
}

// A strip that wraps round goes in as many as four pieces.
static void upload_strip(const Terrain *terrain, int level, Strip strip, const Gpu *gpu) {
  int side = terrain->side, left = ring_index(strip.first.x, side),
      top = ring_index(strip.first.z, side);
  for (int piece = 0; piece < 4; piece++) {
    int x = piece % 2 ? 0 : left,
        width = piece % 2 ? left + strip.columns - side : MIN(strip.columns, side - left);
    int y = piece / 2 ? 0 : top,
        height = piece / 2 ? top + strip.rows - side : MIN(strip.rows, side - top);
    if (width > 0 && height > 0)
      glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, x, y, level, width, height, 1, GL_RGBA, GL_FLOAT,
                      terrain->levels[level].texels + y * side + x);
  }
  gpu->meter->stats.uploaded_bytes += (size_t)strip.columns * (size_t)strip.rows * sizeof(vec4s);
}

static void reshape(TerrainCopy *copy, const Terrain *terrain) {
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, terrain->side, terrain->side,
               terrain->level_count, 0, GL_RGBA, GL_FLOAT, NULL);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  for (int level = 0; level < LEVELS_MAX; level++) copy->firsts[level] = (Corner){INT64_MAX / 4, 0};
  copy->version = terrain->version;
}

bool terrain_copy_update(Terrain *terrain, const Scene *scene, const Gpu *gpu, Error *error) {
  if (!terrain || !terrain->level_count || terrain->is_stale) return true;
  if (!terrain->copy) {
    terrain->copy =
        duplicate(&(TerrainCopy){.shared = shared_by_one(destroy)}, sizeof(TerrainCopy));
    glGenTextures(1, &((TerrainCopy *)terrain->copy)->texture);
  }
  TerrainCopy *copy = (TerrainCopy *)terrain->copy;
  glBindTexture(GL_TEXTURE_2D_ARRAY, copy->texture);
  if (copy->version != terrain->version) reshape(copy, terrain);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, terrain->side);
  for (int level = 0; level < terrain->level_count; level++) {
    Strip strips[2];
    int count =
        strips_between(copy->firsts[level], terrain->levels[level].first, terrain->side, strips);
    for (int i = 0; i < count; i++) upload_strip(terrain, level, strips[i], gpu);
    copy->firsts[level] = terrain->levels[level].first;
  }
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  for (int i = 0; i < terrain->settings.layers.count; i++) {
    Texture *texture = terrain->settings.layers.items[i].texture;
    if (texture && !texture_copy(texture, role_of(MAP_COLOR, scene), gpu, error)) return false;
  }
  return true;
}
