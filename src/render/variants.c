#include "render/variants.h"

#include <stdio.h>
#include <string.h>

#include "render/lights.h"
#include "render/mask_copy.h"
#include "scene/land.h"

#define MAP_UNIFORMS(name)                                                                         \
  { #name, #name "_map", #name "_table", #name "_form" }
const MapUniforms map_uniforms[MAP_COUNT] = {
    [MAP_COLOR] = MAP_UNIFORMS(color),       [MAP_NORMAL] = MAP_UNIFORMS(normal),
    [MAP_EMISSIVE] = MAP_UNIFORMS(emissive), [MAP_HEIGHT] = MAP_UNIFORMS(height),
    [MAP_BACK] = MAP_UNIFORMS(back),
};

typedef struct Defines {
  char text[4096];
} Defines;

#define DEFINE(defines, ...)                                                                       \
  snprintf((defines)->text + strlen((defines)->text),                                              \
           sizeof(defines)->text - strlen((defines)->text), __VA_ARGS__)

static void destroy(void *object) {
  Variants *variants = object;
  array_each(built, &variants->built) program_free(&built->program);
  array_free(&variants->built);
  interner_free(&variants->known);
  free(variants);
}

Variants *variants_create(void) {
  return duplicate(&(Variants){shared_by_one(destroy), .known.key_size = sizeof(Variant)},
                   sizeof(Variants));
}

void variants_sweep(Variants *variants) {
  Variants kept = {variants->shared, .known.key_size = sizeof(Variant)};
  for (size_t i = 0; i < variants->built.count; i++) {
    Built *built = &variants->built.items[i];
    const Variant *variant = interned_key(&variants->known, (int)i);
    if (variant->code && !built->used) {
      program_free(&built->program);
      continue;
    }
    intern(&kept.known, variant);
    array_push(&kept.built, (Built){built->program, false});
  }
  array_free(&variants->built);
  interner_free(&variants->known);
  *variants = kept;
}

static const char *bit_as_bool(uint64_t bits, int bit) {
  return bits >> bit & 1 ? "true" : "false";
}

static void define_all(Defines *defines, const Variant *variant) {
#define X(name)                                                                                    \
  DEFINE(defines, "const bool " #name " = %s;\n", bit_as_bool(variant->features, FEATURE_##name));
  FEATURES(X)
#undef X
#define X(name) DEFINE(defines, "#define " #name " %d\n", variant_has(variant, FEATURE_##name));
  SWITCHES(X)
#undef X
  for (int map = 0; map < MAP_COUNT; map++)
    DEFINE(defines, "const bool has_%s_map = %s, %s_is_packed = %s;\n", map_uniforms[map].name,
           bit_as_bool(variant->maps, map), map_uniforms[map].name,
           bit_as_bool(variant->packed_maps, map));
  DEFINE(defines, "const int LIGHTS_MAX = %d, CURVE_SEGMENTS = %d, GLSL_INPUTS_MAX = %d;\n",
         LIGHTS_MAX, CURVE_SEGMENTS, GLSL_INPUTS_MAX);
  DEFINE(defines,
         "const int COUNT = %u, TEXTURED = %u, LEVELS_MAX = %d, TERRAIN_LAYERS_MAX = %d;\n",
         variant->count, variant->textured, LEVELS_MAX, TERRAIN_LAYERS_MAX);
  DEFINE(defines, "const int MASK_LEVELS_MAX = %d, MASK_BLENDS = %d;\n", MASK_LEVELS_MAX,
         MASK_BLENDS);
  DEFINE(defines, "const float BEACH_SLOPE = %d.0 / 1e3;\n", (int)lrintf(BEACH_SLOPE * 1e3F));
  DEFINE(defines, "const float RELIEF_NORMAL_DEPTH = %d.0 / 1e3;\n",
         (int)lrintf(RELIEF_NORMAL_DEPTH * 1e3F));
}

static void assign_units(Program *program) {
  set_int(program, "records", UNIT_RECORDS);
  set_int(program, "order", UNIT_ORDER);
  set_int(program, "details", UNIT_DETAILS);
  set_int(program, "headings", UNIT_HEADINGS);
  set_int(program, "mask", UNIT_MASK);
  set_int(program, "curves", UNIT_CURVES);
  set_int(program, "solid_depths", UNIT_BACKDROP_DEPTH);
  set_int(program, "backdrop_color", UNIT_BACKDROP_COLOR);
  set_int(program, "backdrop_depth", UNIT_BACKDROP_DEPTH);
  for (int map = 0; map < MAP_COUNT; map++) {
    set_int(program, map_uniforms[map].array, UNIT_MAPS + 2 * map);
    set_int(program, map_uniforms[map].table, UNIT_MAPS + 2 * map + 1);
  }
  GLint layers[TERRAIN_LAYERS_MAX];
  for (int i = 0; i < TERRAIN_LAYERS_MAX; i++) layers[i] = UNIT_LAYERS + i;
  glUniform1iv(program_uniform(program, "layer_maps"), TERRAIN_LAYERS_MAX, layers);
  set_int(program, "heights", UNIT_HEIGHTS);
  set_int(program, "reflection", UNIT_REFLECTION);
  GLuint block = glGetUniformBlockIndex(program->id, "Lights");
  if (block != GL_INVALID_INDEX) glUniformBlockBinding(program->id, block, LIGHTS_BINDING);
}

static ProgramSource stages_of(const Variant *variant) {
  if (variant_has(variant, FEATURE_SKY))
    return (ProgramSource){"screen.vert", .fragment = "sky.frag"};
  if (variant_has(variant, FEATURE_TERRAIN))
    return (ProgramSource){"terrain.vert", .fragment = "terrain.frag"};
  if (variant_has(variant, FEATURE_WATER))
    return (ProgramSource){"water.vert", .fragment = "water.frag"};
  bool volume = variant_has(variant, FEATURE_VOLUME);
  ProgramSource source = {volume ? "volume.vert" : "quad.vert", .fragment = "surface.frag"};
  if (volume) source.fragment = variant_has(variant, FEATURE_GLASS) ? "glass.frag" : "relief.frag";
  if (variant_has(variant, FEATURE_RIBBON)) source.vertex = "ribbon.vert";
  if (variant->primitive == PRIMITIVE_POINT) source.vertex = "point.vert";
  if (variant->primitive == PRIMITIVE_GEOMETRY) {
    source.vertex = "geometry.vert";
    source.geometry = volume ? "volume.geom" : "geometry.geom";
  }
  return source;
}

static bool build(Program *program, const Variant *variant, UserCode code, Error *error) {
  Defines defines = {""};
  define_all(&defines, variant);
  ProgramSource source = stages_of(variant);
  source.defines = defines.text;
  source.fragment_ending = code.shader ? code.shader->code.items : NULL;
  source.vertex_ending = code.path ? code.path->code.items : NULL;
  if (!program_build(program, &source, error)) {
    if (code.shader) shader_explain(code.shader, error);
    return false;
  }
  glUseProgram(program->id);
  assign_units(program);
  return true;
}

Program *variants_use(Variants *variants, const Variant *variant, UserCode code, Error *error) {
  size_t index = (size_t)intern(&variants->known, variant);
  if (index == variants->built.count) array_push(&variants->built, (Built){0});
  Program *program = &variants->built.items[index].program;
  if (!program->id && !build(program, variant, code, error)) return NULL;
  variants->built.items[index].used = true;
  glUseProgram(program->id);
  return program;
}
