#include "scene/light.h"

#include "scene/scene.h"

static void destroy(void *object) {
  free((char *)((Light *)object)->settings.name);
  free(object);
}

Light *light_create(void) {
  Light *light = NEW(Light);
  light->member.shared = shared_by_one(destroy);
  light->settings = (LightSettings){.visible = true,
                                    .direction = {{0, -1, 0}},
                                    .attenuation = {{1, 0, 0}},
                                    .spot_softness = 0.25F,
                                    .color = COLOR_WHITE,
                                    .intensity = 1};
  return light;
}

bool light_add(Light *light, Scene *scene, Error *error) {
  if (scene->lights.count >= LIGHTS_MAX)
    return fail(error, "a scene can have at most %d lights", LIGHTS_MAX);
  light->member.scene = scene;
  array_push(&scene->lights, retain(light));
  return true;
}

void light_change(Light *light, const LightSettings *settings) {
  const char *old_name = light->settings.name;
  light->settings = *settings;
  take_name(&light->settings.name, old_name);
}

void light_remove(Light *light) {
  Scene *scene = light->member.scene;
  size_t kept = 0;
  array_each(other, &scene->lights) {
    if (*other != light) scene->lights.items[kept++] = *other;
  }
  scene->lights.count = kept;
  light->member.scene = NULL;
  release(light);
}
