#include "render/landscape.h"

#include <float.h>

#include "base/decimal.h"
#include "render/materials.h"
#include "render/terrain_copy.h"

// Textures are also read at this many times their size, to hide that they repeat.
enum { LARGE_SCALE = 7 };

void landscape_free(Landscape *landscape) {
  grid_mesh_free(&landscape->mesh);
  target_free(&landscape->reflection);
}

Range landscape_fog(const Scene *scene) {
  const Fog *fog = &scene->world.fog;
  if (fog->choice != CHOICE_AUTOMATIC)
    return fog->choice == CHOICE_YES ? (Range){fog->start, fog->end} : (Range){0};
  float reach = INFINITY;
  if (drawn_terrain(scene->terrain)) reach = grid_reach(&scene->terrain->settings.grid);
  if (drawn_water(scene)) reach = MIN(reach, grid_reach(&scene->water->settings.grid));
  return isinf(reach)
             ? (Range){0}
             : (Range){0.25F * MIN(reach, scene->camera.far), MIN(reach, scene->camera.far)};
}

bool landscape_draw_sky(Surfaces *surfaces, const FrameSetting *frame, Error *error) {
  if (!frame->scene->world.sky.given || frame->transparent) return true;
  if (!surfaces_begin_land(surfaces, frame, frame->scene->plain,
                           (Variant){.features = 1ULL << FEATURE_SKY}, error))
    return false;
  glBindVertexArray(surfaces->primitives.vertex_array);
  glDisable(GL_DEPTH_TEST);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  return true;
}

// Where the camera stands within one repeat of a texture, which is all that the shader needs.
static void set_texture_origin(Program *program, const char *name, const View *view, double period,
                               vec2s drift, double time) {
  set_vec2(program, name, (float)fmod(far_axis(view->eye, 0) - drift.x * time, period),
           (float)fmod(far_axis(view->eye, 2) - drift.y * time, period));
}

static void bind_heights(const Terrain *terrain) {
  glActiveTexture(GL_TEXTURE0 + UNIT_HEIGHTS);
  glBindTexture(GL_TEXTURE_2D_ARRAY, ((const TerrainCopy *)terrain->copy)->texture);
}

static void set_layers(Program *program, const TerrainLayers *layers, const Surfaces *surfaces,
                       const Scene *scene) {
  vec4s colors[TERRAIN_LAYERS_MAX], ranges[TERRAIN_LAYERS_MAX];

  for (int i = 0; i < layers->count; i++) {
    const TerrainLayer *layer = &layers->items[i];
    colors[i] = glms_vec4(linear_rgb(layer->color), layer->blend);
    ranges[i] =
        glms_vec4_clamp((vec4s){{layer->height.min, layer->height.max,
                                 layer->slope.min > 0 ? layer->slope.min : -1, layer->slope.max}},
                        -1e30F, 1e30F);

    if (!layer->texture) continue;
    glActiveTexture(GL_TEXTURE0 + UNIT_LAYERS + (GLenum)i);
    glBindTexture(GL_TEXTURE_2D_ARRAY,
                  ((const TextureCopy *)layer->texture->copies[role_of(MAP_COLOR, scene)])->array);
    glBindSampler(UNIT_LAYERS + (GLuint)i,
                  surfaces->samplers.by_filter[layer->texture->settings.filter][WRAP_REPEAT]);
  }
  glUniform4fv(program_uniform(program, "layer_colors"), layers->count, colors[0].raw);
  glUniform4fv(program_uniform(program, "layer_ranges"), layers->count, ranges[0].raw);
}

bool landscape_draw_terrain(Landscape *landscape, Surfaces *surfaces, const FrameSetting *frame,
                            Error *error) {
  const Terrain *terrain = drawn_terrain(frame->scene->terrain);
  if (!terrain) return true;
  const TerrainSettings *settings = &terrain->settings;
  Variant variant = {.features = 1ULL << FEATURE_TERRAIN,
                     .count = (uint32_t)settings->layers.count};
  for (int i = 0; i < settings->layers.count; i++)
    variant.textured |= (uint32_t)(settings->layers.items[i].texture != NULL) << i;
  Program *program = surfaces_begin_land(surfaces, frame, settings->material, variant, error);
  if (!program) return false;
  bind_heights(terrain);
  set_layers(program, &settings->layers, surfaces, frame->scene);
  set_float(program, "texture_size", settings->texture_size);
  set_texture_origin(program, "texture_origin", frame->view,
                     LARGE_SCALE * (double)settings->texture_size, (vec2s){0}, 0);
  Range heights = {frame->is_mirrored ? frame->scene->water->settings.level : -FLT_MAX, FLT_MAX};
  grid_mesh_draw(&landscape->mesh, program,
                 &(GridDraw){&settings->grid, frame->camera, frame->view, terrain, heights,
                             frame->gpu->meter});
  return true;
}

// Phases are worked out at the camera in double precision. Returns how high the waves can reach.
static float set_waves(Program *program, const Waves *waves, const View *view, double time) {
  vec4s shapes[WAVES_MAX];
  float turned[WAVES_MAX], reach = 0;
  for (int i = 0; i < waves->count; i++) {
    const Wave *wave = &waves->items[i];
    vec2s k = wave_vector(wave);
    double turn = widen_decimal(wave->speed) * time,
           phase = k.x * far_axis(view->eye, 0) + k.y * far_axis(view->eye, 2) - turn;
    shapes[i] = (vec4s){{k.x, k.y, wave->height, (float)fmod(phase, 2 * GLM_PI)}};
    turned[i] = (float)fmod(turn, 2 * GLM_PI);
    reach += fabsf(wave->height);
  }
  glUniform4fv(program_uniform(program, "waves"), waves->count, shapes[0].raw);
  glUniform1fv(program_uniform(program, "waves_turned"), waves->count, turned);
  return reach;
}

// For each of the terrain's levels: where the camera is in its texture, and a texel's width.
static void set_bottom(Program *program, const Terrain *terrain, const View *view) {
  vec3s levels[LEVELS_MAX];
  for (int level = 0; level < terrain->level_count; level++) {
    double size = grid_cell_size(&terrain->settings.grid, level);
    levels[level] =
        VEC3((float)fmod(far_axis(view->eye, 0) / size + 0.5, terrain->side),
             (float)fmod(far_axis(view->eye, 2) / size + 0.5, terrain->side), (float)size);
  }
  bind_heights(terrain);
  glUniform3fv(program_uniform(program, "bottom_levels"), terrain->level_count, levels[0].raw);
  set_vec2(program, "bottom_extent", (float)(grid_cells(&terrain->settings.grid) - 4) / 2,
           (float)terrain->settings.grid.rings);
}

static void set_water(Program *program, const WaterSettings *water, const FrameSetting *frame) {
  double time = frame->scene->time;
  set_float(program, "water_level", (float)(water->level - far_axis(frame->view->eye, 1)));
  set_float(program, "shallows", water->shallows);
  set_vec3(program, "deep_color", linear_rgb(water->color));
  set_vec3(program, "absorbed", linear_rgb(water->tint));
  set_float(program, "clarity", water->clarity);
  set_float(program, "reflectance", water->reflectance);
  set_float(program, "refraction", water->refraction);
  set_float(program, "foam_depth", water->foam);
  set_float(program, "bump", water->bump);
  set_float(program, "texture_size", water->bump_size);
  set_texture_origin(program, "texture_origin", frame->view, water->bump_size, water->flow, time);
  set_texture_origin(program, "large_origin", frame->view, 2.7 * water->bump_size,
                     (vec2s){{-water->flow.y, water->flow.x}}, time);
  set_int(program, "has_reflection", frame->has_reflection);

  bind_backdrop(frame);
}

bool landscape_draw_water(Landscape *landscape, Surfaces *surfaces, const FrameSetting *frame,
                          Error *error) {
  const WaterSettings *water = drawn_water(frame->scene);
  const Terrain *bottom =
      water && water->shallows > 0 ? drawn_terrain(frame->scene->terrain) : NULL;
  if (!water) return true;
  if (!target_copy(frame->backdrop, frame->picture, true, frame->gpu, error)) return false;
  Variant variant = {.features = 1ULL << FEATURE_WATER, .count = (uint32_t)water->waves.count};
  variant_set(&variant, FEATURE_SHOALING, bottom);
  Program *program = surfaces_begin_land(surfaces, frame, water->material, variant, error);
  if (!program) return false;
  set_water(program, water, frame);
  if (bottom) set_bottom(program, bottom, frame->view);
  glActiveTexture(GL_TEXTURE0 + UNIT_REFLECTION);
  glBindTexture(GL_TEXTURE_2D, landscape->reflection.color);
  float reach = set_waves(program, &water->waves, frame->view, frame->scene->time);
  Range heights = {water->level - reach, water->level + reach};
  grid_mesh_draw(
      &landscape->mesh, program,
      &(GridDraw){&water->grid, frame->camera, frame->view, NULL, heights, frame->gpu->meter});
  return true;
}
