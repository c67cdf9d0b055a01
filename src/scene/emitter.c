#include "scene/emitter.h"

#include "particles/stateless.h"
#include "scene/scene.h"

static void destroy(void *object) {
  Emitter *emitter = object;
  system_free(&emitter->system);
  free((char *)emitter->settings.name);
  free(emitter);
}

static EmitterSettings defaults(Material *material) {
  return (EmitterSettings){
      .look = look_defaults(material), .system = system_defaults(), .compile = true};
}

Emitter *emitter_create(Scene *scene) {
  Emitter *emitter = NEW(Emitter);
  emitter->member.shared = shared_by_one(destroy);
  emitter->settings = defaults(scene->soft_dot);
  emitter->settings.system.seed = (int)(scene->emitters_made % INT32_MAX) + 1;
  return emitter;
}

static void hold(void *object) { retain(object); }

static void each_shared(const EmitterSettings *settings, void (*act)(void *object)) {
  for (int use = 0; use < CURVE_COUNT; use++) act(settings->curves[use]);
  act(settings->system.birth.shape.stencil);
  for (int i = 0; i < OFFSPRING_MAX; i++) {
    act(emitter_of(settings->system.on_birth[i].system));
    act(emitter_of(settings->system.on_death[i].system));
  }
}

static void adopt(Emitter *emitter, const EmitterSettings *old, const EmitterSettings *settings) {
  swap_material(emitter->member.scene, old->look.material, settings->look.material);
  swap_material(emitter->member.scene, old->trail.material, settings->trail.material);
  each_shared(settings, hold);
  emitter->settings = *settings;
  take_name(&emitter->settings.name, old->name);
  BirthSettings *birth = &emitter->settings.system.birth;
  if (settings->look.material && birth->animations > 1)
    birth->animation_length = material_frame_count(settings->look.material) / birth->animations;
  each_shared(old, release);
}

void emitter_add(Emitter *emitter, Scene *scene, const EmitterSettings *settings) {
  emitter->member.scene = scene;
  adopt(emitter, &(EmitterSettings){0}, settings);
  system_init(&emitter->system, &emitter->settings.system, scene->seed, scene->workers);
  array_push(&scene->emitters, retain(emitter));
  scene->emitters_made++;
}

void emitter_change(Emitter *emitter, const EmitterSettings *settings) {
  EmitterSettings old = emitter->settings;
  adopt(emitter, &old, settings);
  system_follow(&emitter->system, &old.system);
}

// What is left has no rules, no room and no hold on anything, since emitters may hold each other.
// It keeps what a step in progress still reads, which is the shape of its pool.
void emitter_remove(Emitter *emitter) {
  EmitterSettings old = emitter->settings, husk = defaults(NULL);
  husk.name = old.name;
  husk.system.max = 0;
  husk.system.birth.fields = old.system.birth.fields;
  husk.system.trail_length = old.system.trail_length;
  husk.system.trail_segments = old.system.trail_segments;
  adopt(emitter, &old, &husk);
  emitter->member.scene = NULL;
}

size_t emitter_drawn_count(const Emitter *emitter) {
  const ParticleSystem *system = &emitter->system;
  if (!system->settings->path) return system->pool.count;
  return flock_drawn_count(system, &system->flocks[FLOCK_BURSTS]) +
         flock_drawn_count(system, &system->flocks[FLOCK_STREAM]);
}
