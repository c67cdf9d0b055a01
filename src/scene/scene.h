// Everything that a script has built, as plain data.
#pragma once

#include "scene/emitter.h"
#include "scene/land.h"
#include "scene/light.h"
#include "scene/orbit.h"
#include "scene/sprite.h"

struct Scene {
  Camera camera;
  Orbit orbit;
  World world;
  Array(Light *) lights;
  Sprites sprites;
  Terrain *terrain; // either may be NULL
  Water *water;
  Array(Emitter *) emitters;   // removed ones too, until the next sweep
  Array(Material *) materials; // that have had a user since the last sweep, by first use
  Material *plain, *soft_dot;  // the defaults of sprites and of emitters
  double time;
  uint32_t seed, materials_used, emitters_made;
  Workers *workers;
  bool advancing;
};

void scene_init(Scene *scene, uint32_t seed, Workers *workers);
void scene_free(Scene *scene);

// The camera as the user has turned it.
static inline Camera scene_camera(const Scene *scene) {
  return orbit_apply(&scene->orbit, scene->camera);
}

// Makes the emitters start their next step from where they stand.
void scene_settle(Scene *scene);
size_t scene_particle_count(const Scene *scene);
// Lets go of removed emitters and unused materials.
void scene_sweep(Scene *scene);
