#include "render/surfaces.h"

#include "render/texture_copy.h"

// Each material is drawn this many steps of the depth buffer nearer than the one first used before
// it. That settles ties between solid and translucent sprites as the sorted order does.
enum { DEPTH_STEPS_PER_RANK = 2, RANK_MAX = 255 };

static GLuint make_sampler(Filter filter, Wrap wrap) {
  static const GLint wraps[] = {GL_CLAMP_TO_EDGE, GL_REPEAT, GL_MIRRORED_REPEAT};
  bool nearest = filter == FILTER_NEAREST;
  GLuint sampler;
  glGenSamplers(1, &sampler);
  glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
  glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER,
                      nearest ? GL_NEAREST_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_LINEAR);
  glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wraps[wrap]);
  glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, wraps[wrap]);
  return sampler;
}

void surfaces_init(Surfaces *surfaces) {
  variants_init(&surfaces->variants);
  primitives_init(&surfaces->primitives);
  for (Filter filter = 0; filter < FILTER_COUNT; filter++)
    for (Wrap wrap = 0; wrap < WRAP_COUNT; wrap++)
      surfaces->samplers[filter][wrap] = make_sampler(filter, wrap);
}

void surfaces_free(Surfaces *surfaces) {
  variants_free(&surfaces->variants);
  primitives_free(&surfaces->primitives);
  glDeleteSamplers(FILTER_COUNT * WRAP_COUNT, surfaces->samplers[0]);
}

static TextureRole role_of(Map map, const Scene *scene) {
  if (map == MAP_NORMAL) return ROLE_NORMALS;
  return scene->world.linear ? ROLE_LINEAR_COLOR : ROLE_SRGB_COLOR;
}

static const TextureCopy *copy_of(const Material *material, Map map, const Scene *scene) {
  const Texture *texture = material->settings.maps[map];
  return texture ? (const TextureCopy *)texture->copies[role_of(map, scene)] : NULL;
}

static bool is_solid(const Material *material, const Scene *scene) {
  const TextureCopy *color = copy_of(material, MAP_COLOR, scene);
  return material_has_hard_edges(material) ||
         (material->settings.blend == BLEND_ALPHA && (!color || color->opaque));
}

static bool upload_maps(const Material *material, const Scene *scene, const Gpu *gpu,
                        Error *error) {
  for (Map map = 0; map < MAP_COUNT; map++) {
    Texture *texture = material->settings.maps[map];
    if (texture && !texture_copy(texture, role_of(map, scene), gpu, error)) return false;
  }
  return true;
}

bool surfaces_prepare(Scene *scene, const Gpu *gpu, Error *error) {
  for (size_t rank = 0; rank < scene->materials.count; rank++) {
    Material *material = scene->materials.items[rank];
    if (!upload_maps(material, scene, gpu, error)) return false;
    Solidity solidity = is_solid(material, scene) ? SOLID_UNLESS_FADED : SOLID_NEVER;
    if (material->settings.blend == BLEND_OPAQUE) solidity = SOLID_ALWAYS;
    if (material->solidity != SOLID_UNKNOWN && material->solidity != solidity)
      scene->sprites.kinds[false].regrouped = scene->sprites.kinds[true].regrouped = true;
    material->solidity = solidity;
    material->rank = (int)MIN(rank, RANK_MAX);
  }
  return true;
}

static bool is_tiled(const MaterialSettings *settings) {
  return settings->tile.x != 1 || settings->tile.y != 1;
}

static void note_maps(Variant *variant, const Material *material, const Scene *scene) {
  for (Map map = 0; map < MAP_COUNT; map++) {
    const TextureCopy *copy = copy_of(material, map, scene);
    variant->maps |= (uint32_t)(copy != NULL) << map;
    variant->packed_maps |= (uint32_t)(copy && copy->packed) << map;
  }
  Map leading;
  if (material_leading_map(material, &leading))
    variant_set(variant, FEATURE_LEADING_PACKED, variant->packed_maps >> leading & 1);
}

static Variant variant_for(const Batch *batch, const Scene *scene) {
  const MaterialSettings *settings = &batch->material->settings;
  const EmitterSettings *emitter = batch->emitter ? &batch->emitter->settings : NULL;
  bool lit = material_is_lit(batch->material);
  Variant variant = {.primitive = batch->primitive};
  variant_set(&variant, FEATURE_LINEAR, scene->world.linear);
  variant_set(&variant, FEATURE_POINT, batch->primitive == PRIMITIVE_POINT);
  variant_set(&variant, FEATURE_PARTICLES, emitter);
  variant_set(&variant, FEATURE_SIZE_OVER_LIFE, emitter && emitter->size_over_life.count);
  variant_set(&variant, FEATURE_COLOR_OVER_LIFE, emitter && emitter->color_over_life.count);
  variant_set(&variant, FEATURE_ANIMATED, material_frame_count(batch->material) > 1);
  variant_set(&variant, FEATURE_LIT, lit);
  variant_set(&variant, FEATURE_GLOSSY, lit && !vec3_is_zero(linear_rgb(settings->specular)));
  variant_set(&variant, FEATURE_MAY_OVERHANG,
              batch->primitive == PRIMITIVE_QUAD && !batch_writes_depth(batch));
  variant_set(&variant, FEATURE_TILED, is_tiled(settings));
  variant_set(&variant, FEATURE_CUTOUT, settings->cutout > 0);
  variant_set(&variant, FEATURE_OPAQUE, settings->blend == BLEND_OPAQUE);
  note_maps(&variant, batch->material, scene);
  return variant;
}

static void bind_map(const Surfaces *surfaces, Program *program, const Material *material, Map map,
                     const TextureCopy *copy) {
  const Texture *texture = material->settings.maps[map];
  int unit = UNIT_MAPS + 2 * (int)map;
  Wrap wrap = texture->settings.wrap;
  if (wrap == WRAP_CLAMP && is_tiled(&material->settings)) wrap = WRAP_REPEAT;
  glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
  glBindTexture(GL_TEXTURE_2D_ARRAY, copy->array);
  glBindSampler((GLuint)unit,
                surfaces->samplers[texture->settings.filter][copy->packed ? WRAP_CLAMP : wrap]);
  if (copy->packed) texel_buffer_bind(&copy->table, unit + 1);
  glUniform2i(program_uniform(program, map_uniforms[map].form), (GLint)texture->frames.count,
              (GLint)wrap);
}

static void set_frame_shape(Program *program, const Material *material) {
  Map leading = MAP_COLOR;
  const Texture *texture = material_leading_map(material, &leading);
  Rect rect = texture ? texture->frames.items[0].rect : (Rect){0, 0, 1, 1};
  set_int(program, "frame_count", material_frame_count(material));
  set_float(program, "frame_aspect", (float)rect.height / (float)rect.width);
  set_int(program, "leading_table", UNIT_MAPS + 2 * (int)leading + 1);
  set_int(program, "leading_count", texture ? (int)texture->frames.count : 1);
}

static void set_material(const Surfaces *surfaces, Program *program, const Material *material,
                         const Scene *scene) {
  const MaterialSettings *settings = &material->settings;
  for (Map map = 0; map < MAP_COUNT; map++)
    if (settings->maps[map])
      bind_map(surfaces, program, material, map, copy_of(material, map, scene));
  set_frame_shape(program, material);
  set_vec2(program, "tile", settings->tile.x, settings->tile.y);
  set_vec3(program, "specular", linear_rgb(settings->specular));
  set_float(program, "shininess", settings->shininess);
  set_float(program, "cutout", settings->cutout);
  set_float(program, "emissive_intensity", settings->emissive_intensity);
}

static void set_frame(Program *program, const FrameSetting *frame) {
  double second = floor(frame->scene->time);
  set_mat4(program, "world_to_eye", &frame->view->world_to_eye);
  set_mat4(program, "projection", &frame->view->projection);
  set_vec2(program, "viewport", (float)frame->view->width, (float)frame->view->height);
  set_vec2(program, "clock", (float)second, (float)(frame->scene->time - second));
  set_float(program, "point_size_max", frame->gpu->point_size_max);
  set_vec3(program, "ambient", linear_rgb(frame->scene->world.ambient));
  set_int(program, "light_count", frame->lights->count);
}

static void set_emitter(Program *program, const EmitterSettings *emitter) {
  const Look *look = &emitter->look;
  set_int(program, "facing", (int)look->facing.mode);
  set_vec3(program, "facing_normal", vec3_unit(look->facing.normal));
  set_vec2(program, "pivot", look->pivot.x, look->pivot.y);
  set_float(program, "frame_rate", look->frame_rate);
  set_int(program, "loops", look->loop);
  set_int(program, "falloff", look->falloff);
  set_int(program, "size_key_count", emitter->size_over_life.count);
  set_int(program, "color_key_count", emitter->color_over_life.count);
  glUniform1fv(program_uniform(program, "size_keys"), emitter->size_over_life.count,
               emitter->size_over_life.keys);
  glUniform4fv(program_uniform(program, "color_keys"), emitter->color_over_life.count,
               &emitter->color_over_life.keys[0].r);
}

static void set_records(Program *program, const FrameSetting *frame, const Batch *batch) {
  if (batch->emitter) {
    texel_buffer_bind(frame->particle_records, UNIT_PARTICLES);
    set_emitter(program, &batch->emitter->settings);
  } else {
    texel_buffer_bind(frame->sprite_records, UNIT_RECORDS);
    texel_buffer_bind(frame->sprite_order, UNIT_ORDER);
  }
}

// Colours are premultiplied. Only alpha blending covers what is behind; the rest leave alpha alone.
static void set_blending(Blend blend) {
  static const GLenum factors[][2] = {
      [BLEND_ALPHA] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
      [BLEND_ADD] = {GL_ONE, GL_ONE},
      [BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA},
      [BLEND_SCREEN] = {GL_ONE, GL_ONE_MINUS_SRC_COLOR},
      [BLEND_SUBTRACT] = {GL_ONE, GL_ONE},
  };
  (blend == BLEND_OPAQUE ? glDisable : glEnable)(GL_BLEND);
  if (blend == BLEND_OPAQUE) return;
  glBlendEquationSeparate(blend == BLEND_SUBTRACT ? GL_FUNC_REVERSE_SUBTRACT : GL_FUNC_ADD,
                          GL_FUNC_ADD);
  glBlendFuncSeparate(factors[blend][0], factors[blend][1], blend == BLEND_ALPHA ? GL_ONE : GL_ZERO,
                      blend == BLEND_ALPHA ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE);
}

static void set_depth(const Batch *batch, bool has_depth) {
  (has_depth ? glEnable : glDisable)(GL_DEPTH_TEST);
  glDepthMask(batch_writes_depth(batch));
  // The slope term keeps a translucent decal on a slanted solid from flickering.
  glPolygonOffset(batch->solid ? 0 : -0.25F,
                  (float)(-DEPTH_STEPS_PER_RANK * batch->material->rank));
}

bool surfaces_draw(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list,
                   Error *error) {
  bool has_depth = draw_list_needs_depth(list);
  glDepthFunc(GL_LEQUAL);
  glEnable(GL_POLYGON_OFFSET_FILL);
  array_each(batch, &list->batches) {
    Variant variant = variant_for(batch, frame->scene);
    Program *program = variants_use(&surfaces->variants, &variant, error);
    if (!program) return false;
    set_frame(program, frame);
    set_material(surfaces, program, batch->material, frame->scene);
    set_records(program, frame, batch);
    set_blending(batch->solid ? BLEND_OPAQUE : batch->material->settings.blend);
    set_depth(batch, has_depth);
    primitives_draw(&surfaces->primitives, batch->primitive, list->spans.items + batch->first_span,
                    batch->span_count);
    frame->gpu->meter->stats.draw_calls++;
  }
  return true;
}
