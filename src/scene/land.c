#include "scene/land.h"

#include "scene/scene.h"
#include "scene/streaming.h"

static void let_go_of_layers(const TerrainLayers *layers) {
  for (int i = 0; i < layers->count; i++) release(layers->items[i].texture);
}

static void destroy_terrain(void *object) {
  Terrain *terrain = object;
  let_go_of_layers(&terrain->settings.layers);
  streaming_free(terrain);
  system_free(&terrain->samples);
  release(terrain->copy);
  free(terrain);
}

Terrain *terrain_create(Scene *scene) {
  Terrain *terrain = allocate_aligned(sizeof(Terrain));
  terrain->member.shared = shared_by_one(destroy_terrain);
  terrain->settings = (TerrainSettings){.grid = {128, 2, 1},
                                        .texture_size = 12,
                                        .visible = true,
                                        .octaves = 6,
                                        .amplitude = 25,
                                        .scale = 120,
                                        .roughness = 0.5F};
  terrain->sample_settings = system_defaults();
  system_init(&terrain->samples, &terrain->sample_settings, scene->seed, scene->workers);
  return terrain;
}

void terrain_add(Terrain *terrain, Scene *scene, const TerrainSettings *settings) {
  terrain->member.scene = scene;
  scene->terrain = retain(terrain);
  terrain_change(terrain, settings);
}

void terrain_change(Terrain *terrain, const TerrainSettings *settings) {
  const Grid *old = &terrain->settings.grid, *next = &settings->grid;
  terrain->is_stale |= settings->height_index || old->size != next->size ||
                       old->rings != next->rings || old->spacing != next->spacing;
  for (int i = 0; i < settings->layers.count; i++) retain(settings->layers.items[i].texture);
  let_go_of_layers(&terrain->settings.layers);
  swap_material(terrain->member.scene, terrain->settings.material, settings->material);
  terrain->settings = *settings;
  terrain->settings.height_index = 0;
}

void terrain_remove(Terrain *terrain) {
  swap_material(terrain->member.scene, terrain->settings.material, NULL);
  terrain->member.scene->terrain = NULL;
  terrain->member.scene = NULL;
  terrain->rule = NULL;
  release(terrain);
}

Water *water_create(void) {
  Water *water = NEW(Water);
  water->member.shared = shared_by_one(free);
  water->settings = (WaterSettings){.grid = {128, 4, 0.5F},
                                    .waves = {3,
                                              {{{{1, 0.3F}}, 0.09F, 0.55F, 1.3F},
                                               {{{0.5F, -1}}, 0.05F, 0.9F, 1.7F},
                                               {{{-0.4F, 1}}, 0.025F, 1.5F, 2.2F}}},
                                    .color = {0.02F, 0.27F, 0.4F, 1},
                                    .tint = {0.3F, 0.85F, 0.85F, 1},
                                    .clarity = 4,
                                    .reflectance = 0.02F,
                                    .refraction = 0.5F,
                                    .foam = 0.4F,
                                    .bump = 0.5F,
                                    .bump_size = 7,
                                    .flow = {{0.25F, 0.12F}},
                                    .reflection = true,
                                    .visible = true};
  return water;
}

void water_add(Water *water, Scene *scene, const WaterSettings *settings) {
  water->member.scene = scene;
  scene->water = retain(water);
  water_change(water, settings);
}

void water_change(Water *water, const WaterSettings *settings) {
  swap_material(water->member.scene, water->settings.material, settings->material);
  water->settings = *settings;
}

void water_remove(Water *water) {
  swap_material(water->member.scene, water->settings.material, NULL);
  water->member.scene->water = NULL;
  water->member.scene = NULL;
  release(water);
}
