#include "render/renderer.h"

#include "render/landscape.h"
#include "render/layers.h"
#include "render/materials.h"
#include "render/point_choice.h"
#include "render/post.h"
#include "render/sprite_records.h"
#include "render/terrain_copy.h"

const char *const content_names[] = {"color", "albedo", "normal", "depth", NULL};

struct Renderer {
  Gpu gpu;
  Lights lights, mirrored_lights;
  Landscape landscape;
  SpriteRecords sprite_records;
  SpriteOrder orders[2]; // by `is_static`
  TexelBuffer sprite_order;
  Parcels parcels;
  ParticleRecords particle_records;
  ParticleOrder particle_order;
  DrawList list;
  Layers layers;
  Surfaces surfaces;
  Output *output;
  Post post;
  Target picture, backdrop, depths, finished;
};

Renderer *renderer_create(Meter *meter, const Renderer *sibling) {
  Renderer *renderer = allocate_aligned(sizeof(Renderer));
  renderer->gpu = gpu_describe(meter);
  renderer->sprite_order = (TexelBuffer){.format = GL_R32UI, .texel_size = 4};
  particle_records_init(&renderer->particle_records);
  particle_order_init(&renderer->particle_order);
  lights_init(&renderer->lights);
  lights_init(&renderer->mirrored_lights);
  sprite_records_init(&renderer->sprite_records);
  surfaces_init(&renderer->surfaces, sibling ? &sibling->surfaces : NULL);
  renderer->output = sibling ? retain(sibling->output) : output_create();
  return renderer;
}

void renderer_destroy(Renderer *renderer) {
  if (!renderer) return;
  lights_free(&renderer->lights);
  lights_free(&renderer->mirrored_lights);
  landscape_free(&renderer->landscape);
  sprite_records_free(&renderer->sprite_records);
  sprite_order_free(&renderer->orders[false]);
  sprite_order_free(&renderer->orders[true]);
  texel_buffer_free(&renderer->sprite_order);
  parcels_free(&renderer->parcels);
  particle_records_free(&renderer->particle_records);
  particle_order_free(&renderer->particle_order);
  post_free(&renderer->post);
  target_free(&renderer->depths);
  draw_list_free(&renderer->list);
  surfaces_free(&renderer->surfaces);
  release(renderer->output);
  layers_free(&renderer->layers);
  target_free(&renderer->picture);
  target_free(&renderer->backdrop);
  target_free(&renderer->finished);
  free(renderer);
}

const char *renderer_name(void) { return (const char *)glGetString(GL_RENDERER); }

// The static sprites' order comes first in the buffer, where the others cannot shift it.
static bool order_sprites(Renderer *renderer, Sprites *sprites, vec3s forward, Error *error) {
  if (!texel_buffer_reserve(&renderer->sprite_order, sprites->count * sizeof(uint32_t),
                            &renderer->gpu, error))
    return false;
  uint32_t offset = 0;
  for (int is_static = true; is_static >= false; is_static--) {
    SpriteOrder *order = &renderer->orders[is_static];
    if (sprite_order_update(order, sprites, is_static, forward) || order->offset != offset)
      sprite_order_upload(order, &renderer->sprite_order, offset, &renderer->gpu);
    offset += (uint32_t)order->grouped.count;
  }
  renderer->gpu.meter->stats.sprites = offset;
  return true;
}

static bool prepare(Renderer *renderer, Scene *scene, const View *view, Error *error) {
  const Gpu *gpu = &renderer->gpu;
  scene_sweep(scene);
  if (!materials_prepare(scene, NULL, gpu, error) ||
      !terrain_copy_update(scene->terrain, scene, gpu, error))
    return false;
  parcels_gather(&renderer->parcels, scene);
  if (gpu->is_software) choose_points(&renderer->parcels, view, gpu->point_size_max);
  if (!sprite_records_update(&renderer->sprite_records, &scene->sprites, gpu, error) ||
      !order_sprites(renderer, &scene->sprites, view->forward, error) ||
      !particle_records_update(&renderer->particle_records, &renderer->parcels, scene->workers, gpu,
                               error))
    return false;
  lights_update(&renderer->lights, scene, view, gpu);
  draw_list_build(&renderer->list, scene, renderer->orders, &renderer->parcels,
                  &renderer->particle_order, view->forward);
  gpu->meter->stats.particles = scene_particle_count(scene);
  return particle_order_upload(&renderer->particle_order, gpu, error);
}

static bool begin_target(Target *target, const FrameSetting *frame, Error *error) {
  const World *world = &frame->scene->world;
  GLenum format = world->linear ? GL_RGBA16F : GL_RGBA8;
  TargetShape shape = {frame->view->width, frame->view->height,
                       content_is_data(frame->content) ? GL_RGBA32F : format, GL_DEPTH_COMPONENT24};
  if (!target_use(target, shape, frame->gpu, error)) return false;
  Color background = world->linear ? color_to_linear(frame->background) : frame->background;
  if (frame->transparent)
    glClearColor(0, 0, 0, 0);
  else
    glClearColor(background.r, background.g, background.b, 1);
  glDepthMask(GL_TRUE);
  glDepthFunc(GL_LEQUAL);
  glEnable(GL_POLYGON_OFFSET_FILL);
  glClear(GL_COLOR_BUFFER_BIT | (frame->has_depth ? GL_DEPTH_BUFFER_BIT : 0));
  return true;
}

// The scene as the camera's mirror image sees it, at half the size, since ripples blur it anyway.
static bool draw_reflection(Renderer *renderer, FrameSetting frame, Error *error) {
  View view = view_mirrored(frame.view, frame.scene->water->settings.level);
  view.width = (view.width + 1) / 2, view.height = (view.height + 1) / 2;
  frame.view = &view;
  frame.lights = &renderer->mirrored_lights;
  frame.is_mirrored = true;
  frame.transparent = false;
  frame.kept_side = 1;
  lights_update(&renderer->mirrored_lights, frame.scene, &view, frame.gpu);
  if (!begin_target(&renderer->landscape.reflection, &frame, error) ||
      !landscape_draw_sky(&renderer->surfaces, &frame, error))
    return false;
  glEnable(GL_CLIP_DISTANCE0);
  bool done = landscape_draw_terrain(&renderer->landscape, &renderer->surfaces, &frame, error) &&
              surfaces_draw(&renderer->surfaces, &frame, &renderer->list, SELECT_MIRRORED, error);
  glDisable(GL_CLIP_DISTANCE0);
  return done;
}

// What is translucent and beyond the surface has to be in the picture that the water reads.
static bool draw_water(Renderer *renderer, FrameSetting frame, Error *error) {
  if (!drawn_water(frame.scene)) return true;
  frame.kept_side = frame.view->eye.near.y > frame.scene->water->settings.level ? -1 : 1;
  glEnable(GL_CLIP_DISTANCE0);
  bool done = surfaces_draw(&renderer->surfaces, &frame, &renderer->list, SELECT_SUBMERGED, error);
  glDisable(GL_CLIP_DISTANCE0);
  frame.kept_side = 0;
  return done && landscape_draw_water(&renderer->landscape, &renderer->surfaces, &frame, error);
}

static bool draw_picture(Renderer *renderer, FrameSetting *frame, Error *error) {
  const Scene *scene = frame->scene;
  const WaterSettings *water = drawn_water(scene);
  Surfaces *surfaces = &renderer->surfaces;
  if (frame->content == CONTENT_COLOR) frame->fog = landscape_fog(scene);
  frame->has_depth = draw_list_needs_depth(&renderer->list) || scene->terrain || water;
  frame->has_reflection = water && water->reflection && frame->view->eye.near.y > water->level;
  if (frame->has_reflection && !draw_reflection(renderer, *frame, error)) return false;
  layers_arrange(&renderer->layers, &renderer->list, scene, renderer->orders, frame->view);
  frame->backdrop_depth = renderer->layers.backdrop;
  lights_bind(&renderer->lights);
  return begin_target(&renderer->picture, frame, error) &&
         landscape_draw_sky(surfaces, frame, error) &&
         landscape_draw_terrain(&renderer->landscape, surfaces, frame, error) &&
         surfaces_draw(surfaces, frame, &renderer->list, SELECT_SOLIDS, error) &&
         draw_water(renderer, *frame, error) &&
         surfaces_draw(surfaces, frame, &renderer->list, SELECT_REST, error);
}

static bool has_haze(const DrawList *list) {
  array_each(batch, &list->batches) {
    if (batch_distorts(batch)) return true;
  }
  return false;
}

static void use_screen(Canvas canvas) {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glViewport(0, 0, canvas.width, canvas.height);
}

static void stretch_to_screen(const Target *small, Canvas canvas) {
  use_screen(canvas);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, small->framebuffer);
  glBlitFramebuffer(0, 0, small->shape.width, small->shape.height, 0, 0, canvas.width,
                    canvas.height, GL_COLOR_BUFFER_BIT, GL_LINEAR);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

static bool finish_picture(Renderer *renderer, const FrameSetting *frame, Canvas canvas,
                           Error *error) {
  Post *post = &renderer->post;
  const World *world = &frame->scene->world;
  Finish finish = {world, &renderer->picture, has_haze(&renderer->list) ? &post->haze : NULL,
                   world->bloom > 0 && canvas.content == CONTENT_COLOR ? post->bloom : NULL,
                   canvas};
  if (finish.haze &&
      !(post_begin_haze(post, finish.picture, frame->gpu, error) &&
        surfaces_draw(&renderer->surfaces, frame, &renderer->list, SELECT_HAZE, error)))
    return false;
  glBindVertexArray(renderer->surfaces.primitives.vertex_array);
  if (finish.bloom && !post_bloom(post, renderer->output, finish.picture, world, frame->gpu, error))
    return false;
  TargetShape shape = {frame->view->width / canvas.supersample,
                       frame->view->height / canvas.supersample,
                       canvas.content == CONTENT_DEPTH ? GL_RGBA16 : GL_RGBA8, 0};
  if (canvas.on_screen && shape.width == canvas.width && shape.height == canvas.height) {
    use_screen(canvas);
    return output_draw(renderer->output, &finish, error);
  }
  if (!target_use(&renderer->finished, shape, frame->gpu, error) ||
      !output_draw(renderer->output, &finish, error))
    return false;
  if (canvas.on_screen) stretch_to_screen(&renderer->finished, canvas);
  return true;
}

// As deep as the view is wide at the camera's target, and centred there.
static Range usual_depth_range(const Camera *camera, const View *view) {
  float distance = glms_vec3_norm(far_between(camera->position, camera->target));
  float half_width = (camera->ortho > 0 ? 1 : distance) / view->projection.m00;
  return (Range){distance - half_width, distance + half_width};
}

bool renderer_draw(Renderer *renderer, Scene *scene, Canvas canvas, Error *error) {
  Camera camera = scene_camera(scene);
  canvas.supersample = MAX(canvas.supersample, 1);
  float scale = canvas.resolution > 0 ? canvas.resolution : (float)canvas.supersample;
  View view = camera_view(&camera, (int)ceilf((float)canvas.width * scale),
                          (int)ceilf((float)canvas.height * scale));
  bool has_range = canvas.depth_range.min < canvas.depth_range.max;
  FrameSetting frame = {.gpu = &renderer->gpu,
                        .scene = scene,
                        .camera = &camera,
                        .view = &view,
                        .transparent = canvas.transparent || content_is_data(canvas.content),
                        .background = canvas.transparent ? COLOR_BLACK : scene->world.background,
                        .content = canvas.content,
                        .depth_range =
                            has_range ? canvas.depth_range : usual_depth_range(&camera, &view),
                        .pixel_scale = scale,
                        .lights = &renderer->lights,
                        .sprite_records = &renderer->sprite_records.buffer,
                        .sprite_order = &renderer->sprite_order,
                        .particle_order = &renderer->particle_order.buffer,
                        .particles = &renderer->particle_records,
                        .parcels = &renderer->parcels,
                        .picture = &renderer->picture,
                        .backdrop = &renderer->backdrop,
                        .depths = &renderer->depths};
  Stage before = meter_switch(renderer->gpu.meter, STAGE_PREPARE);
  bool done = prepare(renderer, scene, &view, error);
  meter_switch(renderer->gpu.meter, STAGE_DRAW);
  done = done && draw_picture(renderer, &frame, error) &&
         finish_picture(renderer, &frame, canvas, error) && gpu_check("drawing", error);
  meter_switch(renderer->gpu.meter, before);
  return done;
}

bool renderer_rehearse(Renderer *renderer, Scene *scene, Scene *elder, Error *error) {
  scene_sweep(scene);
  if (!materials_prepare(scene, elder, &renderer->gpu, error) ||
      !renderer_draw(renderer, scene, (Canvas){.width = 1, .height = 1}, error))
    return false;
  variants_sweep(renderer->surfaces.variants);
  return true;
}

bool renderer_check_shader(Renderer *renderer, const Shader *shader, Error *error) {
  return surfaces_check_shader(&renderer->surfaces, shader, error);
}

void renderer_wait(Renderer *renderer) {
  Stage before = meter_switch(renderer->gpu.meter, STAGE_DRAW);
  glFinish();
  meter_switch(renderer->gpu.meter, before);
}

Image *renderer_read(Renderer *renderer, Error *error) {
  TargetShape shape = renderer->finished.shape;
  bool deep = shape.color_format == GL_RGBA16;
  Image *image = image_create(shape.width, shape.height, deep ? 16 : 8, error);
  if (!image) return NULL;
  glBindFramebuffer(GL_FRAMEBUFFER, renderer->finished.framebuffer);
  glReadPixels(0, 0, shape.width, shape.height, GL_RGBA,
               deep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, image->pixels);
  return image;
}
