#include "scene/camera.h"

Camera camera_defaults(void) {
  return (Camera){.position.near = {{0, 0, 10}}, .fov = 0.8F, .near = 0.1F, .far = 1000};
}

static bool far_equals(FarPoint a, FarPoint b) { return vec3_is_zero(far_between(a, b)); }

bool camera_equals(const Camera *a, const Camera *b) {
  return far_equals(a->position, b->position) && far_equals(a->target, b->target) &&
         a->fov == b->fov && a->ortho == b->ortho && a->near == b->near && a->far == b->far;
}

static mat4s projection_for(const Camera *camera, float aspect) {
  if (camera->ortho == 0) return glms_perspective(camera->fov, aspect, camera->near, camera->far);
  float top = camera->ortho / 2;
  return glms_ortho(-top * aspect, top * aspect, -top, top, camera->near, camera->far);
}

View camera_view(const Camera *camera, int width, int height) {
  View view = {
      .width = width, .height = height, .eye = camera->position, .billboard = glms_mat3_identity()};
  view.forward = vec3_unit(far_between(camera->position, camera->target));
  if (vec3_is_zero(view.forward)) view.forward = VEC3(0, 0, -1);
  view.right = vec3_unit(glms_cross(view.forward, VEC3(0, 1, 0)));
  if (vec3_is_zero(view.right)) view.right = VEC3(1, 0, 0); // straight up or down
  view.up = glms_cross(view.right, view.forward);
  const vec3s axes[] = {view.right, view.up, glms_vec3_negate(view.forward)};
  view.world_to_eye = glms_mat4_identity();
  for (int row = 0; row < 3; row++) {
    for (int column = 0; column < 3; column++)
      view.world_to_eye.raw[column][row] = axes[row].raw[column];
    view.world_to_eye.raw[3][row] = -glms_vec3_dot(axes[row], camera->position.near);
  }
  view.projection = projection_for(camera, (float)width / (float)height);
  view.inverse_projection = glms_mat4_inv(view.projection);
  return view;
}

View view_mirrored(const View *view, float level) {
  View mirrored = *view;
  mat4s mirror = glms_scale(glms_translate_make(VEC3(0, 2 * level, 0)), VEC3(1, -1, 1));
  mirrored.world_to_eye = glms_mat4_mul(view->world_to_eye, mirror);
  mirrored.billboard =
      glms_mat3_mul(glms_mat4_pick3(mirrored.world_to_eye), glms_mat4_pick3t(view->world_to_eye));
  far_set(&mirrored.eye, 1, 2.0 * level - far_axis(view->eye, 1));
  return mirrored;
}

vec3s view_point(const View *view, vec3s point) {
  return glms_mat4_mulv3(view->world_to_eye, far_between(view->eye, (FarPoint){.near = point}), 0);
}

Ray camera_ray(const Camera *camera, const View *view, float x, float y) {
  float across = (2 * x / (float)view->width - 1) / view->projection.raw[0][0];
  float upwards = (1 - 2 * y / (float)view->height) / view->projection.raw[1][1];
  vec3s offset = glms_vec3_muladds(view->right, across, glms_vec3_scale(view->up, upwards));
  if (camera->ortho > 0) return (Ray){glms_vec3_add(camera->position.near, offset), view->forward};
  return (Ray){camera->position.near, vec3_unit(glms_vec3_add(view->forward, offset))};
}
