#include "render/surfaces.h"

#include "render/materials.h"

void surfaces_init(Surfaces *surfaces, const Surfaces *sibling) {
  surfaces->variants = sibling ? retain(sibling->variants) : variants_create();
  primitives_init(&surfaces->primitives);
  samplers_init(&surfaces->samplers);
}

void surfaces_free(Surfaces *surfaces) {
  release(surfaces->variants);
  primitives_free(&surfaces->primitives);
  samplers_free(&surfaces->samplers);
}

static void note_maps(Variant *variant, const Material *material, const Scene *scene) {
  for (Map map = 0; map < MAP_COUNT; map++) {
    const TextureCopy *copy = drawn_copy(material, map, scene);
    variant->maps |= (uint32_t)(copy != NULL) << map;
    variant->packed_maps |= (uint32_t)(copy && copy->packed) << map;
  }
  Map leading;
  if (material_leading_map(material, &leading))
    variant_set(variant, FEATURE_LEADING_PACKED, variant->packed_maps >> leading & 1);
}

static void note_volume(Variant *variant, const Material *material) {
  const MaterialSettings *settings = &material->settings;
  const Relief *relief = material->relief;
  bool glass = material_is_glass(material);
  variant_set(variant, FEATURE_VOLUME, true);
  variant_set(variant, FEATURE_GLASS, glass);
  variant_set(variant, FEATURE_SPHERE, settings->shape == VOLUME_SPHERE);
  variant_set(variant, FEATURE_BINARY, !glass && drawn_search(material) == SEARCH_BINARY);
  variant_set(variant, FEATURE_CONE, !glass && drawn_search(material) == SEARCH_CONE);
  variant_set(variant, FEATURE_SOFT_SHADOWS, settings->shadow_softness > 0);
  variant_set(variant, FEATURE_MADE_NORMALS, relief && relief->front_normals);
  variant_set(variant, FEATURE_OUTLINED, relief && relief->recipe.outline);
  variant_set(variant, FEATURE_MIRRORED, material_is_mirrored(material));
  variant_set(variant, FEATURE_DISPERSION, glass && settings->dispersion > 0);
  // A point could not cover a volume that is seen from the side.
  if (variant->primitive == PRIMITIVE_POINT) variant->primitive = PRIMITIVE_QUAD;
}

static void note_lights(Variant *variant, const Material *material, const Lights *lights,
                        bool may_shadow) {
  int shadows =
      may_shadow && material->relief && !material_is_glass(material) ? lights->shadow_count : 0;
  variant_set(variant, FEATURE_LIT, true);
  variant_set(variant, FEATURE_GLOSSY, !vec3_is_zero(linear_rgb(material->settings.specular)));
  variant_set(variant, FEATURE_SPOTS, lights->has_spots);
  variant_set(variant, FEATURE_TRANSLUCENT, material->settings.translucency > 0);
  variant_set(variant, FEATURE_SHADOWS, shadows > 0);
  variant_set(variant, FEATURE_PLAIN_LIGHTS, lights->count > shadows);
}

static void note_shader(Variant *variant, const MaterialSettings *settings) {
  variant_set(variant, FEATURE_CUSTOM, true);
  variant->code = settings->shader->hash;
  for (int i = 0; i < UNIFORMS_MAX; i++)
    variant->uniforms |= (uint32_t)settings->uniforms[i].given << i;
}

bool surfaces_check_shader(Surfaces *surfaces, const Shader *shader, Error *error) {
  Variant variant = {.code = shader->hash};
  variant_set(&variant, FEATURE_CUSTOM, true);
  return variants_use(surfaces->variants, &variant, (UserCode){.shader = shader}, error);
}

// The rasteriser rounds the depths of slanted quads in one plane differently, so they would fight.
static bool needs_plane_depth(const Batch *batch, const Scene *scene) {
  if (batch->primitive == PRIMITIVE_POINT || material_is_volume(batch->material)) return false;
  if (batch->kind && batch->kind->features >> FEATURE_RIBBON & 1) return false;
  return batch->kind ? batch->kind->facing.mode != FACING_CAMERA : scene->sprites.slanted > 0;
}

static void note_frame(Variant *variant, const FrameSetting *frame) {
  variant_set(variant, FEATURE_LINEAR, frame->scene->world.linear);
  variant_set(variant, FEATURE_FOG, frame->fog.max > 0);
  variant_set(variant, FEATURE_CLIPPED, frame->scene->water);
  variant_set(variant, FEATURE_DATA_PASS, content_is_data(frame->content));
  variant_set(variant, FEATURE_DEPTH_PASS, frame->content == CONTENT_DEPTH);
}

static void note_flat(Variant *variant, const Batch *batch) {
  const MaterialSettings *settings = &batch->material->settings;
  Shading shading = settings->shading;
  variant_set(variant, FEATURE_ROUND, shading == SHADING_SPHERE || shading == SHADING_BLENDED);
  variant_set(variant, FEATURE_PARTICLE_NORMALS,
              shading == SHADING_PARTICLE || shading == SHADING_BLENDED);
  variant_set(variant, FEATURE_FRAME_BLEND,
              settings->frame_blend && material_frame_count(batch->material) > 1);

  variant_set(variant, FEATURE_HAZE, batch_distorts(batch));
}

static void note_particles(Variant *variant, const Batch *batch) {
  variant->features |= batch->kind->features;
  variant_set(variant, FEATURE_PARTICLES, true);
  variant_set(variant, FEATURE_SORTED, !batch->parcel);
  if (batch->kind->flock) variant->code ^= batch->kind->system->path.hash;
}

static Variant variant_for(const Batch *batch, const FrameSetting *frame) {
  const Scene *scene = frame->scene;
  const MaterialSettings *settings = &batch->material->settings;

  // The mirror image sees them at other distances and angles.
  bool as_points =
      batch->kind && !frame->is_mirrored && kind_is_drawn_as_points(frame->parcels, batch->kind);
  Variant variant = {.primitive = as_points ? PRIMITIVE_POINT : batch->primitive};
  material_is_volume(batch->material) ? note_volume(&variant, batch->material)
                                      : note_flat(&variant, batch);
  if (material_is_lit(batch->material) && frame->content == CONTENT_COLOR)
    note_lights(&variant, batch->material, frame->lights, !frame->is_mirrored);
  if (settings->shader) note_shader(&variant, settings);
  note_frame(&variant, frame);
  variant_set(&variant, FEATURE_SOFT_EDGES, batch_has_soft_edges(batch) && !frame->is_mirrored);
  variant_set(&variant, FEATURE_POINT, variant.primitive == PRIMITIVE_POINT);
  variant_set(&variant, FEATURE_PIXEL_SIZED, batch->primitive == PRIMITIVE_POINT);
  if (batch->kind) note_particles(&variant, batch);
  variant_set(&variant, FEATURE_ANIMATED, material_frame_count(batch->material) > 1);
  variant_set(&variant, FEATURE_PLANE_DEPTH, needs_plane_depth(batch, scene));
  variant_set(&variant, FEATURE_LAYERED, batch->range.near < batch->range.far);
  variant_set(&variant, FEATURE_MAY_OVERHANG,
              batch->primitive != PRIMITIVE_GEOMETRY && !batch_writes_depth(batch) &&
                  !variant_has(&variant, FEATURE_RIBBON));
  variant_set(&variant, FEATURE_TILED, material_is_tiled(batch->material));
  variant_set(&variant, FEATURE_CUTOUT, settings->cutout > 0);
  variant_set(&variant, FEATURE_OPAQUE, settings->blend == BLEND_OPAQUE);
  note_maps(&variant, batch->material, scene);
  return variant;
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

static void set_batch_blending(const Batch *batch, Content content) {
  bool covers = batch->solid && batch->material->solidity != SOLID_FEATHERED;
  Blend blend = content_is_data(content) ? BLEND_ALPHA : batch->material->settings.blend;
  set_blending(covers ? BLEND_OPAQUE : blend);
  if (batch_distorts(batch)) set_blending(BLEND_ADD);
  if (material_is_glass(batch->material)) glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC1_ALPHA);
}

static void set_depth(const Batch *batch) {
  // A volume's box may reach past the near or far plane though its surface does not.
  (material_is_volume(batch->material) ? glEnable : glDisable)(GL_DEPTH_CLAMP);

  glDepthMask(batch_writes_depth(batch));
  glPolygonOffset(0, depth_steps_of(batch->material));
}

static uint32_t quads_per_record(const Variant *variant) {
  if (variant->primitive != PRIMITIVE_QUAD) return 0;
  return variant_has(variant, FEATURE_VOLUME) ? 3 : 1;
}

static bool may_use_mask(const Batch *batch, const FrameSetting *frame, const Variant *variant) {
  const uint64_t needs_sampler = 1ULL << FEATURE_VOLUME | 1ULL << FEATURE_CUSTOM |
                                 1ULL << FEATURE_TILED | 1ULL << FEATURE_RIBBON |
                                 1ULL << FEATURE_PLANE_DEPTH | 1ULL << FEATURE_OPAQUE |
                                 1ULL << FEATURE_CUTOUT;
  return frame->gpu->is_software && batch->material->settings.maps[MAP_COLOR] &&
         !(variant->features & needs_sampler);
}

static bool draw_batch(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list,
                       const Batch *batch, Error *error) {
  Variant variant = variant_for(batch, frame);
  Texture *texture = batch->material->settings.maps[MAP_COLOR];
  const MaskCopy *mask = NULL;
  if (may_use_mask(batch, frame, &variant) && !(mask = mask_copy(texture, frame->gpu, error)))
    return false;
  variant_set(&variant, FEATURE_MASK, mask && mask->is_mask);
  UserCode code = {batch->material->settings.shader,
                   batch->kind && batch->kind->flock ? &batch->kind->system->path : NULL};
  Program *program = variants_use(surfaces->variants, &variant, code, error);
  if (!program) return false;
  set_uniforms(program, batch, frame, &surfaces->samplers);
  if (mask && mask->is_mask) set_mask(program, mask, texture, &frame->scene->world);
  set_batch_blending(batch, frame->content);
  set_depth(batch);
  primitives_draw(&surfaces->primitives, quads_per_record(&variant),
                  list->spans.items + batch->first_span, batch->span_count);
  frame->gpu->meter->stats.draw_calls++;
  return true;
}

static bool is_selected(const Batch *batch, Selection selection, const FrameSetting *frame) {
  const Scene *scene = frame->scene;
  Blend blend = batch->material->settings.blend;
  // What only darkens has no surface of its own.
  if (content_is_data(frame->content) && (blend == BLEND_MULTIPLY || blend == BLEND_SUBTRACT))
    return false;
  if (batch_distorts(batch) || selection == SELECT_HAZE)
    return batch_distorts(batch) && selection == SELECT_HAZE;
  if (selection == SELECT_MIRRORED) return !material_is_glass(batch->material);
  if (selection != SELECT_SUBMERGED) return true;
  // Drawing every particle twice is not worth it, unless some emitter is under the water.
  bool any_sunk = !batch->kind;
  array_each(emitter, &scene->emitters) {
    any_sunk |= (*emitter)->settings.look.material == batch->material &&
                (*emitter)->settings.system.position.y < scene->water->settings.level;
  }
  return any_sunk && !batch->solid && !material_is_glass(batch->material);
}

bool surfaces_draw(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list,
                   Selection selection, Error *error) {
  bool depths_are_stale = selection != SELECT_HAZE && selection != SELECT_MIRRORED;
  size_t solids = 0;
  while (solids < list->batches.count && list->batches.items[solids].solid) solids++;
  (frame->has_depth ? glEnable : glDisable)(GL_DEPTH_TEST);
  glEnable(GL_POLYGON_OFFSET_FILL);
  for (size_t i = selection == SELECT_REST ? solids : 0;
       i < (selection == SELECT_SOLIDS ? solids : list->batches.count); i++) {
    const Batch *batch = &list->batches.items[i];
    // This goes for the haze too, whose own pass must not be interrupted by a copy.
    if (depths_are_stale && batch_has_soft_edges(batch)) {
      if (!target_copy(frame->depths, frame->picture, false, frame->gpu, error)) return false;
      depths_are_stale = false;
    }
    if (!is_selected(batch, selection, frame)) continue;
    if ((batch->starts_layer &&
         !target_copy(frame->backdrop, frame->picture, true, frame->gpu, error)) ||
        !draw_batch(surfaces, frame, list, batch, error))
      return false;
    depths_are_stale |= batch_writes_depth(batch) && selection != SELECT_MIRRORED;
  }
  return true;
}

Program *surfaces_begin_land(Surfaces *surfaces, const FrameSetting *frame, Material *material,
                             Variant variant, Error *error) {
  const MaterialSettings *settings = &material->settings;
  const Shader *shader = variant_has(&variant, FEATURE_TERRAIN) ? settings->shader : NULL;
  if (settings->lit != CHOICE_NO && !variant_has(&variant, FEATURE_SKY) &&
      frame->content == CONTENT_COLOR)
    note_lights(&variant, material, frame->lights, false);
  if (shader) note_shader(&variant, settings);
  note_frame(&variant, frame);
  note_maps(&variant, material, frame->scene);
  Program *program =
      variants_use(surfaces->variants, &variant, (UserCode){.shader = shader}, error);
  if (!program) return NULL;
  set_land_uniforms(program, material, frame, &surfaces->samplers);
  glDisable(GL_BLEND);
  glDisable(GL_DEPTH_CLAMP);
  glEnable(GL_DEPTH_TEST);
  glDepthMask(GL_TRUE);
  // So that what is laid on the ground shows: vertices snap to a sixteenth of a pixel, or finer.
  glPolygonOffset(1.0F / 16, 4);
  return program;
}
