#include "lua/reload.h"

#include <string.h>

#include "lua/state_copy.h"

static bool have_one_name(const Emitter *a, const Emitter *b) {
  return a->member.scene && b->member.scene && a->settings.name && b->settings.name &&
         strcmp(a->settings.name, b->settings.name) == 0;
}

// Emitters that share a name pair off in the order they were made. One whose particles have all
// gone starts afresh, so that a save shows a burst again.
static void carry_particles(Scene *scene, Scene *old) {
  array_each(emitter, &scene->emitters) {
    array_each(source, &old->emitters) {
      if (!have_one_name(*emitter, *source)) continue;
      if (emitter_drawn_count(*source)) system_take_over(&(*emitter)->system, &(*source)->system);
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
static bool build_aside(Runtime *runtime, Runtime *old, Rerun rerun, Error *error) {
  runtime->elder = old;
  runtime->repeats_elder = rerun == RERUN_SAME;
  bool done = state_copy(runtime, old, rerun == RERUN_SAME, error) && runtime_load(runtime, error);
  runtime->elder = NULL;
  return done && renderer_rehearse(runtime->renderer, &runtime->scene, &old->scene, error);
}

Runtime *runtime_successor(Runtime *old, Rerun rerun, Error *error) {
  Host *host = old->host;
  bool paused = host->paused;
  if (rerun == RERUN_SAVED) watch_restart(&host->watch);
  Runtime *runtime = runtime_create(host, old->path, old->renderer, error);
  if (runtime && build_aside(runtime, old, rerun, error)) {
    carry_view(runtime, old);
    return runtime;
  }
  runtime_close(runtime);
  host->paused = paused;
  host->quitting = false;
  image_cache_sweep(&host->images);
  return NULL;
}

void runtime_copy_settings(Runtime *runtime, Runtime *old) {
  carry_view(runtime, old);
  array_each(param, &old->params) {
    double value = param->type == LUA_TSTRING ? NAN : param_get(old, param);
    if (!isnan(value) && value != param_get(runtime, param)) param_set(runtime, param, value);
  }
}

// The particles come last, so that they replace any that the first fx.update emits.
void runtime_resume(Runtime *runtime, Runtime *old) {
  Error unused; // a live host has been told of it
  if (old->loaded) runtime->scene.time = MAX(old->scene.time, runtime->scene.time);
  runtime_start(runtime, &unused);
  carry_particles(&runtime->scene, &old->scene);
}

void runtime_retire(Runtime *old) {
  Host *host = old->host;
  runtime_close(old);
  watch_prune(&host->watch);
  image_cache_sweep(&host->images);
}
