#include "render/uniforms.h"

#include "particles/stateless.h"
#include "render/materials.h"

static GLuint make_sampler(int filter, Wrap wrap) {
  static const GLint shrinking[] = {[FILTER_LINEAR] = GL_LINEAR_MIPMAP_LINEAR,
                                    [FILTER_NEAREST] = GL_NEAREST_MIPMAP_LINEAR,
                                    [SAMPLER_FOR_HEIGHTS] = GL_LINEAR};
  static const GLint wraps[] = {GL_CLAMP_TO_EDGE, GL_REPEAT, GL_MIRRORED_REPEAT};
  bool nearest = filter == FILTER_NEAREST;
  GLuint sampler;
  glGenSamplers(1, &sampler);
  glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
  glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, shrinking[filter]);
  glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wraps[wrap]);
  glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, wraps[wrap]);
  return sampler;
}

void samplers_init(Samplers *samplers) {
  for (int filter = 0; filter <= SAMPLER_FOR_HEIGHTS; filter++)
    for (Wrap wrap = 0; wrap < WRAP_COUNT; wrap++)
      samplers->by_filter[filter][wrap] = make_sampler(filter, wrap);
}

void samplers_free(Samplers *samplers) {
  glDeleteSamplers(sizeof samplers->by_filter / sizeof(GLuint), samplers->by_filter[0]);
}

static void bind_map(const Samplers *samplers, Program *program, const Material *material, Map map,
                     const TextureCopy *copy, bool repeats) {
  const Texture *texture = drawn_map(material, map);
  int unit = UNIT_MAPS + 2 * (int)map;
  int filter = map == MAP_HEIGHT ? SAMPLER_FOR_HEIGHTS : (int)texture->settings.filter;
  Wrap wrap =
      repeats && texture->settings.wrap == WRAP_CLAMP ? WRAP_REPEAT : drawn_wrap(material, texture);
  glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
  glBindTexture(GL_TEXTURE_2D_ARRAY, copy->array);
  glBindSampler((GLuint)unit, samplers->by_filter[filter][copy->packed ? WRAP_CLAMP : wrap]);
  if (copy->packed) texel_buffer_bind(&copy->table, unit + 1);
  glUniform2i(program_uniform(program, map_uniforms[map].form), (GLint)texture->frames.count,
              (GLint)wrap);
}

void set_mask(Program *program, const MaskCopy *copy, const Texture *texture, const World *world) {
  Color color = world->linear ? color_to_linear(copy->color) : copy->color;
  texel_buffer_bind(&copy->buffer, UNIT_MASK);
  glUniform4fv(program_uniform(program, "mask_levels"), copy->level_count, copy->levels[0]);
  set_vec3(
      program, "mask_form",
      VEC3((float)texture->frames.count, (float)copy->frame_size, (float)copy->level_count - 1));
  set_vec3(program, "mask_color", VEC3(color.r, color.g, color.b));
}

static void set_frame_shape(Program *program, const Material *material) {
  Map leading = MAP_COLOR;
  const Texture *texture = material_leading_map(material, &leading);
  Cut cut = texture ? texture->frames.items[0].cut : (Cut){.width = 1, .height = 1};
  set_int(program, "frame_count", material_frame_count(material));
  set_float(program, "frame_aspect", (float)cut.height / (float)cut.width);
  set_int(program, "leading_table", UNIT_MAPS + 2 * (int)leading + 1);
  set_int(program, "leading_count", texture ? (int)texture->frames.count : 1);
}

static void set_material(const Samplers *samplers, Program *program, const Material *material,
                         const Scene *scene, bool repeats) {
  const MaterialSettings *settings = &material->settings;
  for (Map map = 0; map < MAP_COUNT; map++)
    if (drawn_map(material, map))
      bind_map(samplers, program, material, map, drawn_copy(material, map, scene), repeats);
  set_frame_shape(program, material);
  if (!repeats) set_vec2(program, "tile", settings->tile.x, settings->tile.y);
  set_int(program, "fog_covers",
          repeats || settings->blend == BLEND_ALPHA || settings->blend == BLEND_OPAQUE);
  set_vec3(program, "specular", linear_rgb(settings->specular));
  set_float(program, "shininess", settings->shininess);
  set_float(program, "depth_bias", depth_steps_of(material) * 0x1p-24F);
  set_float(program, "roundness", settings->roundness);
  set_float(program, "translucency", settings->translucency);
  set_float(program, "soft_edges", settings->soft_edges);
  set_float(program, "distortion", settings->distortion);
  set_float(program, "cutout", settings->cutout);
  set_float(program, "emissive_intensity", settings->emissive_intensity);
}

static void bind_custom_texture(const Samplers *samplers, const Texture *texture, int unit) {
  const TextureCopy *copy = texture ? (const TextureCopy *)texture->copies[ROLE_SRGB_COLOR] : NULL;
  glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
  glBindTexture(GL_TEXTURE_2D_ARRAY, copy ? copy->array : 0);
  if (copy)
    glBindSampler((GLuint)unit,
                  samplers->by_filter[texture->settings.filter][texture->settings.wrap]);
}

static void set_custom(const Samplers *samplers, const Program *program,
                       const MaterialSettings *settings) {
  int unit = UNIT_CUSTOM;
  for (size_t i = 0; i < settings->shader->uniforms.count; i++) {
    const Uniform *uniform = &settings->shader->uniforms.items[i];
    const UniformValue *value = &settings->uniforms[i];
    if (!value->given && uniform->type != UNIFORM_TEXTURE) continue;
    GLint location = glGetUniformLocation(program->id, uniform->name);
    switch (uniform->type) {
    case UNIFORM_FLOAT: glUniform1fv(location, 1, value->numbers); break;
    case UNIFORM_VEC2: glUniform2fv(location, 1, value->numbers); break;
    case UNIFORM_VEC3: glUniform3fv(location, 1, value->numbers); break;
    case UNIFORM_VEC4: glUniform4fv(location, 1, value->numbers); break;
    case UNIFORM_INT:
    case UNIFORM_BOOL: glUniform1i(location, (GLint)value->numbers[0]); break;
    case UNIFORM_TEXTURE:
      bind_custom_texture(samplers, value->texture, unit);
      glUniform1i(location, unit++);
    }
  }
}

static void set_volume(Program *program, const Material *material) {
  const MaterialSettings *settings = &material->settings;
  set_vec2(program, "volume", material_thickness(material), material_rise(material));
  set_float(program, "relief_depth", settings->depth);
  set_int(program, "steps", settings->steps);
  set_int(program, "refine_steps", settings->refine_steps);
  set_float(program, "shadow_softness", settings->shadow_softness);
}

static void set_glass(Program *program, const MaterialSettings *settings,
                      const FrameSetting *frame) {
  set_float(program, "ior", settings->ior);
  set_float(program, "opacity", settings->opacity);
  set_float(program, "fresnel", settings->fresnel);
  set_float(program, "dispersion", settings->dispersion);
  set_vec3(program, "absorbed", linear_rgb(settings->tint));
  set_float(program, "backdrop_plane", frame->backdrop_depth);
  bind_backdrop(frame);
}

void bind_backdrop(const FrameSetting *frame) {
  glActiveTexture(GL_TEXTURE0 + UNIT_BACKDROP_COLOR);
  glBindTexture(GL_TEXTURE_2D, frame->backdrop->color);
  glActiveTexture(GL_TEXTURE0 + UNIT_BACKDROP_DEPTH);
  glBindTexture(GL_TEXTURE_2D, frame->backdrop->depth);
}

// The sun is the first directional light.
static void set_sky(Program *program, const FrameSetting *frame) {
  const World *world = &frame->scene->world;
  const Sky *sky = &world->sky;
  const LightSettings *sun = NULL;
  array_each(light, &frame->scene->lights) {
    if (!sun && sky->given && sky->sun > 0 && (*light)->settings.visible &&
        (*light)->settings.directional)
      sun = &(*light)->settings;
  }
  set_vec3(program, "sky_zenith", linear_rgb(sky->given ? sky->zenith : frame->background));
  set_vec3(program, "sky_horizon", linear_rgb(sky->given ? sky->horizon : frame->background));
  set_vec3(program, "sun_direction",
           sun ? glms_vec3_negate(vec3_unit(sun->direction)) : VEC3(0, 1, 0));
  set_vec3(program, "sun_color",
           sun ? glms_vec3_scale(linear_rgb(sun->color), sun->intensity) : VEC3(0, 0, 0));
  set_float(program, "sun_size",
            sun && !frame->is_mirrored ? sky->sun : 0); // the water has its highlight
  set_vec2(program, "fog_range", frame->fog.min, frame->fog.max);
}

// In clip space, and positive on the side that is kept.
static void set_water_plane(Program *program, const FrameSetting *frame) {
  const View *view = frame->view;
  float above = (float)(far_axis(view->eye, 1) - frame->scene->water->settings.level);
  vec4s plane =
      glms_vec4_scale(glms_vec4(glms_vec3(view->world_to_eye.col[1]), above), frame->kept_side);
  plane = glms_mat4_mulv(glms_mat4_transpose(view->inverse_projection), plane);
  glUniform4fv(program_uniform(program, "water_plane"), 1, plane.raw);
}

static void set_frame(Program *program, const FrameSetting *frame) {
  if (frame->fog.max > 0) set_sky(program, frame);
  if (frame->scene->water) set_water_plane(program, frame);
  set_vec3(program, "eye_position", frame->view->eye.near);
  set_vec3(program, "eye_rest", frame->view->eye.rest);
  glUniformMatrix3fv(program_uniform(program, "billboard"), 1, GL_FALSE,
                     frame->view->billboard.raw[0]);
  double second = floor(frame->scene->time);
  set_mat4(program, "world_to_eye", &frame->view->world_to_eye);
  set_mat4(program, "projection", &frame->view->projection);
  set_mat4(program, "inverse_projection", &frame->view->inverse_projection);
  set_vec2(program, "viewport", (float)frame->view->width, (float)frame->view->height);
  set_vec2(program, "clock", (float)second, (float)(frame->scene->time - second));
  set_float(program, "point_size_max", frame->gpu->point_size_max);
  set_float(program, "pixel_scale", frame->pixel_scale);
  if (frame->content == CONTENT_DEPTH)
    set_vec2(program, "pass_range", frame->depth_range.min, frame->depth_range.max);
  set_vec3(program, "ambient", linear_rgb(frame->scene->world.ambient));
  set_int(program, "light_count", frame->lights->count);
  set_int(program, "shadow_count", frame->lights->shadow_count);
}

static void set_flock(Program *program, const Batch *batch) {
  const ParticleSystem *system = batch->kind->system;
  const Flock *flock = batch->kind->flock;
  FlockClock clock = flock_clock(system, flock);
  mat4s to_world = system_to_world(system);
  texel_buffer_bind(flock_buffer(flock), UNIT_RECORDS);
  set_int(program, "record_texels", flock_texels(flock));
  set_int(program, "curve_slot", (int)batch->parcel->curves);
  set_vec3(program, "flock_clock", VEC3(clock.elapsed, clock.period, clock.youngest));
  set_vec3(program, "flock_shift", clock.shift);
  set_mat4(program, "flock_to_world", &to_world);
  glUniform4uiv(program_uniform(program, "path_inputs"), (GLsizei)system->path.inputs.count,
                (const GLuint *)system->path.inputs.items);
}

static void set_particles(Program *program, const FrameSetting *frame, const Batch *batch) {
  const ParticleKind *kind = batch->kind;
  texel_buffer_bind(&frame->particles->records, UNIT_RECORDS);
  texel_buffer_bind(&frame->particles->details, UNIT_DETAILS);
  texel_buffer_bind(&frame->particles->headings, UNIT_HEADINGS);
  texel_buffer_bind(&frame->particles->curves, UNIT_CURVES);
  texel_buffer_bind(frame->particle_order, UNIT_ORDER);
  set_int(program, "facing", (int)kind->facing.mode);
  set_vec3(program, "facing_normal", vec3_unit(kind->facing.normal));
  set_vec2(program, "pivot", kind->pivot.x, kind->pivot.y);
  set_float(program, "frame_rate", kind->frame_rate);
  set_float(program, "plays", kind->plays);
  set_float(program, "stretch", kind->stretch);
  set_int(program, "animations", MIN(kind->animations, material_frame_count(kind->material)));
  set_int(program, "loops", kind->loops);
  set_int(program, "falloff", kind->falloff);
  if (kind->flock) set_flock(program, batch);
}

static void set_records(Program *program, const FrameSetting *frame, const Batch *batch) {
  if (batch->kind) return set_particles(program, frame, batch);
  texel_buffer_bind(frame->sprite_records, UNIT_RECORDS);
  texel_buffer_bind(frame->sprite_order, UNIT_ORDER);
}

void set_land_uniforms(Program *program, const Material *material, const FrameSetting *frame,
                       const Samplers *samplers) {
  set_frame(program, frame);
  set_sky(program, frame);
  set_material(samplers, program, material, frame->scene, true);
  if (material->settings.shader) set_custom(samplers, program, &material->settings);
}

void set_uniforms(Program *program, const Batch *batch, const FrameSetting *frame,
                  const Samplers *samplers) {
  set_frame(program, frame);
  set_material(samplers, program, batch->material, frame->scene, false);
  if (material_is_volume(batch->material)) set_volume(program, batch->material);
  if (material_is_glass(batch->material)) set_glass(program, &batch->material->settings, frame);
  if (batch->material->settings.shader) set_custom(samplers, program, &batch->material->settings);
  if (batch_has_soft_edges(batch) && !frame->is_mirrored) {
    glActiveTexture(GL_TEXTURE0 + UNIT_BACKDROP_DEPTH);
    glBindTexture(GL_TEXTURE_2D, frame->depths->depth);
  }
  set_records(program, frame, batch);
  set_vec2(program, "depth_range", batch->range.near, batch->range.far);
}
