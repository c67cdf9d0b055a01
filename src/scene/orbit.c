#include "scene/orbit.h"

#include "base/memory.h"

static const float steepest = 1.55F;

static float elevation(vec3s arm) { return atan2f(arm.y, hypotf(arm.x, arm.z)); }

Camera orbit_apply(const Orbit *orbit, Camera camera) {
  if (orbit->yaw == 0 && orbit->pitch == 0 && orbit->zoom == 0 && vec3_is_zero(orbit->pan))
    return camera;
  vec3s arm = far_between(camera.target, camera.position);
  float scale = expf(-orbit->zoom), yaw = atan2f(arm.x, arm.z) + orbit->yaw;
  float pitch = CLAMP(elevation(arm) + orbit->pitch, -steepest, steepest);
  vec3s heading = VEC3(sinf(yaw) * cosf(pitch), sinf(pitch), cosf(yaw) * cosf(pitch));
  camera.target = far_moved(camera.target, orbit->pan);
  camera.position =
      far_moved(camera.target,
                glms_vec3_scale(heading, glms_vec3_norm(arm) * (camera.ortho > 0 ? 1 : scale)));
  camera.ortho *= scale;
  return camera;
}

void orbit_turn(Orbit *orbit, const Camera *camera, float across, float down) {
  float own = elevation(far_between(camera->target, camera->position));
  orbit->yaw -= across * GLM_PIf;
  orbit->pitch = CLAMP(orbit->pitch + down * GLM_PIf, -steepest - own, steepest - own);
}

// What lies at the target's depth follows the pointer exactly.
void orbit_pan(Orbit *orbit, const Camera *camera, float across, float down) {
  Camera seen = orbit_apply(orbit, *camera);
  View view = camera_view(&seen, 1, 1);
  float height = seen.ortho > 0 ? seen.ortho
                                : 2 * tanf(seen.fov / 2) *
                                      glms_vec3_norm(far_between(seen.position, seen.target));
  orbit->pan = glms_vec3_muladds(view.right, -across * height, orbit->pan);
  orbit->pan = glms_vec3_muladds(view.up, down * height, orbit->pan);
}
