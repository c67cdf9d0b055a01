#include "render/lights.h"

#include <string.h>

// Of a group of particles, this many say where its light is and how bright.
enum { SAMPLES_MAX = 256 };

typedef struct Gathering {
  LightRecord records[LIGHTS_MAX];
  int count;
  const View *view;
} Gathering;

void lights_init(Lights *lights) {
  *lights = (Lights){0};
  glGenBuffers(1, &lights->buffer);
  glBindBufferBase(GL_UNIFORM_BUFFER, LIGHTS_BINDING, lights->buffer);
  glBufferData(GL_UNIFORM_BUFFER, sizeof lights->uploaded, lights->uploaded, GL_DYNAMIC_DRAW);
}

void lights_free(Lights *lights) { glDeleteBuffers(1, &lights->buffer); }

void lights_bind(const Lights *lights) {
  glBindBufferBase(GL_UNIFORM_BUFFER, LIGHTS_BINDING, lights->buffer);
}

static vec4s strength(Color color, float intensity) {
  return glms_vec4(glms_vec3_scale(linear_rgb(color), intensity), 0);
}

// The shader takes dot(to_light, xyz) + w as how far into the beam a point is, from 0 to 1.
static vec4s beam_of(const LightSettings *light, const View *view) {
  if (light->spot == 0) return (vec4s){{0, 0, 0, 1}};
  float outer = cosf(light->spot),
        width = MAX(cosf(light->spot * (1 - light->spot_softness)) - outer, 1e-5F);
  vec3s axis = glms_mat4_mulv3(view->world_to_eye, vec3_unit(light->direction), 0);
  return glms_vec4(glms_vec3_scale(axis, -1 / width), -outer / width);
}

static LightRecord record_of(const LightSettings *light, const View *view) {
  vec4s towards = glms_vec4(glms_vec3_negate(vec3_unit(light->direction)), 0);
  return (LightRecord){
      .place = light->directional ? glms_mat4_mulv(view->world_to_eye, towards)
                                  : glms_vec4(view_point(view, light->position), 1),
      .color = strength(light->color, light->intensity),
      .specular =
          strength(light->specular.given ? light->specular.color : light->color, light->intensity),
      .attenuation = glms_vec4(light->directional ? VEC3(1, 0, 0) : light->attenuation, 0),
      .beam = beam_of(light, view),
  };
}

// As it is drawn: by its emissive gradient if it has one, and otherwise by its colour.
static vec3s light_of_particle(const Emitter *emitter, size_t at) {
  const Pool *pool = &emitter->system.pool;
  Curve *const *curves = emitter->settings.curves;
  float lived = pool_field(pool, FIELD_AGE)[at] / pool_field(pool, FIELD_LIFE)[at];
  Color faded = curve_at(curves[CURVE_COLOR], lived);
  Color hue = curves[CURVE_EMISSIVE] ? curve_at(curves[CURVE_EMISSIVE], lived) : faded;
  vec3s own = pool_vector(pool, FIELD_R, at);
  return glms_vec3_scale(linear_rgb((Color){own.r * hue.r, own.g * hue.g, own.b * hue.b, 1}),
                         pool_field(pool, FIELD_A)[at] * faded.a);
}

// One light stands for the group, at its centre of brightness.
static void add_group(Gathering *gathering, const Emitter *emitter, size_t first, size_t end) {
  const ParticleLight *light = &emitter->settings.light;
  size_t samples = MIN(end - first, SAMPLES_MAX);
  vec3s sum = VEC3(0, 0, 0), centre = sum;
  float total = 0;
  for (size_t i = 0; i < samples; i++) {
    size_t at = first + i * (end - first) / samples;
    vec3s own = light_of_particle(emitter, at),
          place = pool_vector(&emitter->system.pool, FIELD_X, at);
    float weight = own.r + own.g + own.b;
    if (!(weight > 0) || !isfinite(weight + place.x + place.y + place.z)) continue;
    sum = glms_vec3_add(sum, own);
    centre = glms_vec3_muladds(place, weight, centre);
    total += weight;
  }
  if (total == 0 || gathering->count == LIGHTS_MAX) return;
  LightSettings settings = {.position = glms_mat4_mulv3(system_to_world(&emitter->system),
                                                        glms_vec3_divs(centre, total), 1),
                            .attenuation = light->attenuation,
                            .color = light->color,
                            .intensity = light->intensity * (float)(end - first) / (float)samples};
  LightRecord record = record_of(&settings, gathering->view);
  record.color = record.specular = glms_vec4_mul(record.color, glms_vec4(sum, 0));
  gathering->records[gathering->count++] = record;
}

// Particles of about one age are mostly in about one place.
static void add_particle_lights(Gathering *gathering, const Emitter *emitter) {
  if (emitter->settings.system.path || !emitter->settings.look.visible) return;
  size_t count = emitter->system.pool.count,
         groups = MIN(count, (size_t)emitter->settings.light.count);
  for (size_t group = 0; group < groups; group++)
    add_group(gathering, emitter, group * count / groups, (group + 1) * count / groups);
}

void lights_update(Lights *lights, const Scene *scene, const View *view, const Gpu *gpu) {
  Gathering gathering = {.view = view};
  lights->has_spots = false;
  for (int shadows = true; shadows >= false; shadows--) {
    array_each(light, &scene->lights) {
      const LightSettings *settings = &(*light)->settings;
      if (!settings->visible || settings->shadows != shadows) continue;
      gathering.records[gathering.count++] = record_of(settings, view);
      lights->has_spots |= settings->spot > 0;
    }
    if (shadows) lights->shadow_count = gathering.count;
  }
  array_each(emitter, &scene->emitters) add_particle_lights(&gathering, *emitter);
  lights->count = gathering.count;
  size_t size = (size_t)lights->count * sizeof(LightRecord);
  lights_bind(lights);
  if (memcmp(gathering.records, lights->uploaded, size) == 0) return;
  memcpy(lights->uploaded, gathering.records, size);
  glBufferSubData(GL_UNIFORM_BUFFER, 0, (GLsizeiptr)size, gathering.records);
  gpu->meter->stats.uploaded_bytes += size;
}
