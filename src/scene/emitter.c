#include "scene/emitter.h"

#include "scene/scene.h"

static void destroy(void *object) {
  Emitter *emitter = object;
  system_free(&emitter->system);
  free((char *)emitter->settings.name);
  free(emitter);
}

Emitter *emitter_create(Scene *scene) {
  Emitter *emitter = NEW(Emitter);
  emitter->member.shared = shared_by_one(destroy);
  emitter->settings = (EmitterSettings){
      .look = look_defaults(scene->soft_dot), .system = system_defaults(), .compile = true};
  emitter->settings.system.seed = (int)(scene->emitters_made % INT32_MAX) + 1;
  return emitter;
}

void emitter_add(Emitter *emitter, Scene *scene, const EmitterSettings *settings) {
  emitter->member.scene = scene;
  emitter->settings.look.material = NULL;
  emitter_change(emitter, settings);
  system_init(&emitter->system, &emitter->settings.system, scene->seed, scene->workers);
  array_push(&scene->emitters, retain(emitter));
  scene->emitters_made++;
}

void emitter_change(Emitter *emitter, const EmitterSettings *settings) {
  const char *old_name = emitter->settings.name;
  swap_material(emitter->member.scene, emitter->settings.look.material, settings->look.material);
  emitter->settings = *settings;
  take_name(&emitter->settings.name, old_name);
}

void emitter_remove(Emitter *emitter) {
  swap_material(emitter->member.scene, emitter->settings.look.material, NULL);
  emitter->settings.system.spawn = emitter->settings.system.update = NULL;
  emitter->settings.system.rate = 0;
  emitter->member.scene = NULL;
}
