// A rule may add emitters, which start with the next step, and remove them, which takes effect in
// scene_sweep. So the loops here go by index, and look again whether each is still in the scene.
#include "scene/stepping.h"

#include "particles/emission.h"
#include "particles/stateless.h"
#include "scene/playback.h"
#include "scene/streaming.h"

// Of particles born of particles within one step. Any more wait for the next.
enum { GENERATIONS_MAX = 8 };

static const double prewarm_rate = 30; // steps a second

static ParticleSystem *system_at(const Scene *scene, size_t index) {
  Emitter *emitter = scene->emitters.items[index];
  return emitter->member.scene ? &emitter->system : NULL;
}

static bool raise_offspring(const Scene *scene, Error *error) {
  bool any = true;
  for (int generation = 0; any && generation < GENERATIONS_MAX; generation++) {
    any = false;
    for (size_t i = 0; i < scene->emitters.count; i++) {
      ParticleSystem *system = system_at(scene, i);
      if (!system || !system->pending.count) continue;
      any = true;
      if (!emission_of_pending(system, error)) return false;
    }
  }
  return true;
}

static double prewarm_steps(const ParticleSystem *system) {
  return system && !system->is_warm ? ceil(system->settings->timing.prewarm * prewarm_rate) : 0;
}

// New emitters warm up side by side, so that those born of each other's particles can too.
static bool prewarm(const Scene *scene, size_t count, Meter *meter, Error *error) {
  long steps = 0;
  for (size_t i = 0; i < count; i++) steps = MAX(steps, (long)prewarm_steps(system_at(scene, i)));
  for (; steps > 0; steps--) {
    for (size_t i = 0; i < count; i++) {
      ParticleSystem *system = system_at(scene, i);
      double own = prewarm_steps(system);
      if (own >= (double)steps &&
          !system_step(system, system->settings->timing.prewarm / own, meter, error))
        return false;
    }
    for (size_t i = 0; i < count; i++) {
      ParticleSystem *system = system_at(scene, i);
      if (system && prewarm_steps(system) < (double)steps) system->pending.count = 0;
    }
    if (!raise_offspring(scene, error)) return false;
  }
  return true;
}

static bool start_new_emitters(const Scene *scene, size_t count, Meter *meter, Error *error) {
  bool done = prewarm(scene, count, meter, error);
  for (size_t i = 0; i < count; i++) scene->emitters.items[i]->system.is_warm = true;
  return done;
}

static bool step_all(const Scene *scene, double dt, Meter *meter, Error *error) {
  size_t count = scene->emitters.count;
  if (!start_new_emitters(scene, count, meter, error)) return false;
  for (size_t i = 0; i < count; i++)
    if (system_at(scene, i) && !system_step(system_at(scene, i), dt, meter, error)) return false;
  return raise_offspring(scene, error);
}

bool scene_advance(Scene *scene, double dt, Meter *meter, Error *error) {
  Stage before = meter->stage;
  scene->advancing = true;
  bool done = step_all(scene, dt, meter, error);
  scene->advancing = false;
  scene_sweep(scene);
  meter_switch(meter, before);
  return done;
}

bool scene_emit(Scene *scene, Emitter *emitter, size_t count, Error *error) {
  const SystemSettings *settings = &emitter->settings.system;
  bool may_breed = settings->spawn || settings->on_birth->system || settings->on_death->system;
  return emission_now(&emitter->system, count, error) &&
         (scene->advancing || !may_breed || raise_offspring(scene, error));
}

static bool ready_all(const Scene *scene, Meter *meter, Error *error) {
  size_t count = scene->emitters.count;
  if (!start_new_emitters(scene, count, meter, error)) return false;
  for (size_t i = 0; i < count; i++) {
    ParticleSystem *system = system_at(scene, i);
    bool has_news = system && (system->fired < system->time || system->settings->path);
    if (has_news && !(emission_step(system, 0, error) && stateless_translate(system, error)))
      return false;
  }
  return raise_offspring(scene, error);
}

bool scene_get_ready(Scene *scene, Meter *meter, Error *error) {
  Stage before = meter_switch(meter, STAGE_BIRTHS);
  bool was_advancing = scene->advancing;
  scene->advancing = true;
  bool done = ready_all(scene, meter, error);
  Camera camera = scene_camera(scene);
  meter_switch(meter, STAGE_PREPARE);
  playbacks_update(scene);
  done = done && (!scene->terrain || streaming_follow(scene->terrain, &camera, error));
  scene->advancing = was_advancing;
  meter_switch(meter, before);
  return done;
}
