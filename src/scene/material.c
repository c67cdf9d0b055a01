#include "scene/material.h"

static void let_go(const MaterialSettings *settings) {
  for (int map = 0; map < MAP_COUNT; map++) release(settings->maps[map]);
  for (int i = 0; i < UNIFORMS_MAX; i++) release(settings->uniforms[i].texture);
  release(settings->shader);
}

static void destroy(void *object) {
  Material *material = object;
  let_go(&material->settings);
  release(material->relief);
  free(material);
}

Material *material_create(void) {
  Material *material = NEW(Material);
  material->shared = shared_by_one(destroy);
  material->settings = (MaterialSettings){.specular = COLOR_BLACK,
                                          .shininess = 32,
                                          .emissive_intensity = 1,
                                          .tile = {{1, 1}},
                                          .roundness = 0.3F,
                                          .depth = 0.1F,
                                          .steps = 32,
                                          .refine_steps = 6,
                                          .fresnel = 1,
                                          .tint = COLOR_WHITE};
  return material;
}

Material *material_of_soft_dot(void) {
  enum { SIDE = 64 };
  Error unused;
  Material *material = material_create();
  Image *dot = image_create(SIDE, SIDE, 8, &unused);
  if (!dot) return material;
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      float radius = hypotf(2 * (float)x + 1 - SIDE, 2 * (float)y + 1 - SIDE) / (SIDE - 1);
      float fade = MAX(1 - radius * radius, 0);
      image_set(dot, x, y, (Color){1, 1, 1, fade * fade * fade});
    }
  }
  material->settings.maps[MAP_COLOR] = texture_of_image(dot);
  material->is_soft_dot = true;
  release(dot);
  return material;
}

void material_change(Material *material, const MaterialSettings *settings) {
  for (int map = 0; map < MAP_COUNT; map++) retain(settings->maps[map]);
  for (int i = 0; i < UNIFORMS_MAX; i++) retain(settings->uniforms[i].texture);
  retain(settings->shader);
  let_go(&material->settings);
  material->settings = *settings;
}

bool material_is_lit(const Material *material) {
  const MaterialSettings *settings = &material->settings;
  if (settings->lit != CHOICE_AUTOMATIC) return settings->lit == CHOICE_YES;
  return settings->distortion == 0 &&
         (settings->maps[MAP_NORMAL] || settings->shading != SHADING_FLAT ||
          material_is_volume(material));
}

bool material_is_tiled(const Material *material) {
  return material->settings.tile.x != 1 || material->settings.tile.y != 1;
}

bool material_is_glass(const Material *material) { return material->settings.ior > 0; }

bool material_is_volume(const Material *material) {
  const MaterialSettings *settings = &material->settings;
  return settings->maps[MAP_HEIGHT] || settings->shape == VOLUME_SPHERE ||
         material_is_glass(material);
}

bool material_is_mirrored(const Material *material) {
  const MaterialSettings *settings = &material->settings;
  return material_is_glass(material) && settings->back == BACK_MIRROR && !settings->maps[MAP_BACK];
}

float material_thickness(const Material *material) {
  if (material->settings.shape == VOLUME_SPHERE) return 1;
  return MAX(material->settings.depth, 1e-4F) * (material_is_mirrored(material) ? 2.0F : 1.0F);
}

float material_rise(const Material *material) {
  const MaterialSettings *settings = &material->settings;
  return settings->shape == VOLUME_SPHERE ? 0.5F : settings->depth * settings->depth_pivot;
}

bool material_has_hard_edges(const Material *material) {
  const MaterialSettings *settings = &material->settings;
  if (material_is_glass(material) || settings->distortion != 0) return false;
  if (material_is_volume(material)) return material->solidity != SOLID_NEVER;
  return settings->blend == BLEND_OPAQUE ||
         (settings->blend == BLEND_ALPHA && settings->cutout > 0);
}

const Texture *material_leading_map(const Material *material, Map *which) {
  for (Map map = 0; map < MAP_COUNT; map++) {
    if (!material->settings.maps[map] || (map == MAP_BACK && !material_is_glass(material)))
      continue;
    if (which) *which = map;
    return material->settings.maps[map];
  }
  return NULL;
}

int material_frame_count(const Material *material) {
  size_t count = 1;
  for (int map = 0; map < MAP_COUNT; map++)
    if (material->settings.maps[map])
      count = MAX(count, material->settings.maps[map]->frames.count);
  return (int)count;
}
