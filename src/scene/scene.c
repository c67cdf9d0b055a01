#include "scene/scene.h"

void scene_init(Scene *scene, uint32_t seed, Workers *workers) {
  *scene = (Scene){
      .camera = camera_defaults(),
      .world = {.background = COLOR_BLACK,
                .ambient = {0.2F, 0.2F, 0.2F, 1},
                .linear = true,
                .bloom_threshold = 1,
                .bloom_spread = 0.65F,
                .exposure = 1},
      .plain = material_create(),
      .soft_dot = material_of_soft_dot(),
      .seed = seed,
      .workers = workers,
  };
}

void scene_free(Scene *scene) {
  while (scene->lights.count) light_remove(scene->lights.items[0]);
  array_each(emitter, &scene->emitters) {
    if ((*emitter)->member.scene) emitter_remove(*emitter);
  }
  if (scene->terrain) terrain_remove(scene->terrain);
  if (scene->water) water_remove(scene->water);
  sprites_free(&scene->sprites);
  scene_sweep(scene);
  array_free(&scene->lights);
  array_free(&scene->emitters);
  array_free(&scene->materials);
  release(scene->plain);
  release(scene->soft_dot);
}

void scene_settle(Scene *scene) {
  array_each(emitter, &scene->emitters) system_settle(&(*emitter)->system);
}

size_t scene_particle_count(const Scene *scene) {
  size_t count = 0;
  array_each(emitter, &scene->emitters) count += emitter_drawn_count(*emitter);
  return count;
}

static void sweep_emitters(Scene *scene) {
  size_t kept = 0;
  array_each(emitter, &scene->emitters) {
    if ((*emitter)->member.scene)
      scene->emitters.items[kept++] = *emitter;
    else
      release(*emitter);
  }
  scene->emitters.count = kept;
}

static void sweep_materials(Scene *scene) {
  size_t kept = 0;
  array_each(material, &scene->materials) {
    (*material)->listed = (*material)->users > 0;
    if ((*material)->listed)
      scene->materials.items[kept++] = *material;
    else
      release(*material);
  }
  scene->materials.count = kept;
}

void scene_sweep(Scene *scene) {
  if (!scene->advancing) sweep_emitters(scene);
  sweep_materials(scene);
}
