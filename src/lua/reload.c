#include "lua/reload.h"

#include <string.h>

#include "lua/state_copy.h"

static bool have_one_name(const Emitter *a, const Emitter *b) {
  return a->member.scene && b->member.scene && a->settings.name && b->settings.name &&
         strcmp(a->settings.name, b->settings.name) == 0;
}

// Emitters that share a name pair off in the order they were made.
static void carry_particles(Scene *scene, Scene *old) {
  array_each(emitter, &scene->emitters) {
    array_each(source, &old->emitters) {
      if (!have_one_name(*emitter, *source)) continue;
      system_take_over(&(*emitter)->system, &(*source)->system);
      emitter_remove(*source);
      break;
    }
  }
}

// A camera that was typed in holds, unless the edit was to the camera itself.
static void carry_view(Runtime *runtime, const Runtime *old) {
  runtime->scene.orbit = old->scene.orbit;
  runtime->camera_typed =
      old->camera_typed && camera_equals(&runtime->scripted_camera, &old->scripted_camera);
  if (runtime->camera_typed) runtime->scene.camera = old->scene.camera;
}

// Drawing once finds what only the GPU can refuse.
static bool build_aside(Runtime *runtime, Runtime *old, Error *error) {
  runtime->elder = old;
  bool done = state_copy(runtime, old, error) && runtime_load(runtime, error);
  runtime->elder = NULL;
  return done && renderer_rehearse(runtime->renderer, &runtime->scene, &old->scene, error);
}

Runtime *runtime_reload(Runtime *old, Carry carry, Error *error) {
  Host *host = old->host;
  bool paused = host->paused;
  watch_restart(&host->watch);
  Runtime *runtime = runtime_create(host, old->path, old->renderer, error);
  if (!runtime || !build_aside(runtime, old, error)) {
    runtime_close(runtime);
    host->paused = paused;
    image_cache_sweep(&host->images);
    return NULL;
  }
  carry_view(runtime, old);
  if (carry == CARRY_ALL && old->loaded) {
    runtime->scene.time = MAX(old->scene.time, runtime->scene.time);
    carry_particles(&runtime->scene, &old->scene);
  }
  runtime_close(old);
  watch_prune(&host->watch);
  image_cache_sweep(&host->images);
  runtime_start(runtime, error);
  return runtime;
}
