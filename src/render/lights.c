#include "render/lights.h"

#include <string.h>

void lights_init(Lights *lights) {
  *lights = (Lights){0};
  glGenBuffers(1, &lights->buffer);
  glBindBufferBase(GL_UNIFORM_BUFFER, LIGHTS_BINDING, lights->buffer);
  glBufferData(GL_UNIFORM_BUFFER, sizeof lights->uploaded, lights->uploaded, GL_DYNAMIC_DRAW);
}

void lights_free(Lights *lights) { glDeleteBuffers(1, &lights->buffer); }

static vec4s strength(Color color, float intensity) {
  return glms_vec4(glms_vec3_scale(linear_rgb(color), intensity), 0);
}

static LightRecord record_of(const LightSettings *light, const View *view) {
  vec4s place = light->directional ? glms_vec4(glms_vec3_negate(vec3_unit(light->direction)), 0)
                                   : glms_vec4(light->position, 1);
  return (LightRecord){
      .place = glms_mat4_mulv(view->world_to_eye, place),
      .color = strength(light->color, light->intensity),
      .specular =
          strength(light->specular.given ? light->specular.color : light->color, light->intensity),
      .attenuation = glms_vec4(light->directional ? VEC3(1, 0, 0) : light->attenuation, 0),
  };
}

void lights_update(Lights *lights, const Scene *scene, const View *view, const Gpu *gpu) {
  LightRecord records[LIGHTS_MAX];
  lights->count = 0;
  for (int shadows = true; shadows >= false; shadows--) {
    array_each(light, &scene->lights) {
      const LightSettings *settings = &(*light)->settings;
      if (settings->visible && settings->shadows == shadows)
        records[lights->count++] = record_of(settings, view);
    }
    if (shadows) lights->shadow_count = lights->count;
  }
  size_t size = (size_t)lights->count * sizeof(LightRecord);
  glBindBufferBase(GL_UNIFORM_BUFFER, LIGHTS_BINDING, lights->buffer);
  if (memcmp(records, lights->uploaded, size) == 0) return;
  memcpy(lights->uploaded, records, size);
  glBufferSubData(GL_UNIFORM_BUFFER, 0, (GLsizeiptr)size, records);
  gpu->meter->stats.uploaded_bytes += size;
}
