#include "lua/bindings/bindings.h"
#include "lua/frozen.h"

#define AT(field) offsetof(Camera, field)

static const Property properties[] = {
    POSITION_PROPERTIES(Camera, position, "Where the camera stands."),
    {"target", &type_vector, AT(target), .help = "What it looks at."},
    {"fov", &type_number, AT(fov), BETWEEN(0.001, 3.1),
     .help = "The vertical field of view, in radians."},
    {"ortho", &type_number_or_off, AT(ortho), POSITIVE,
     .help = "The height of an orthographic view in world units, or false for perspective."},
    {"near", &type_number, AT(near), .help = "Nothing nearer is drawn."},
    {"far", &type_number, AT(far), POSITIVE, .help = "Nothing further is drawn."},
    {0},
};

static void commit(lua_State *L, void *camera, const void *settings) {
  const Camera *next = settings;
  if (next->near >= next->far)
    raise_at_caller(L, "camera 'near' (%g) must be less than 'far' (%g)", next->near, next->far);
  if (next->near <= 0 && next->ortho == 0)
    raise_at_caller(L, "camera 'near' must be above 0 for a perspective view");
  *(Camera *)camera = *next;
}

static View view_of(lua_State *L) {
  Canvas canvas = runtime_canvas(runtime_of(L));
  Camera camera = scene_camera(scene_of(L));
  check_self(L, &camera_class);
  return camera_view(&camera, canvas.width, canvas.height);
}

static Ray ray_through_arguments(lua_State *L, const View *view, const char *function) {
  float x = read_number(ARGUMENT(L, function, "x"), 2),
        y = read_number(ARGUMENT(L, function, "y"), 3);
  Camera camera = scene_camera(scene_of(L));
  return camera_ray(&camera, view, x, y);
}

static int ray(lua_State *L) {
  View view = view_of(L);
  Ray found = ray_through_arguments(L, &view, "camera:ray");
  push_frozen_floats(L, found.origin.raw, 3, "origin");
  push_frozen_floats(L, found.direction.raw, 3, "direction");
  return 2;
}

static int to_world(lua_State *L) {
  View view = view_of(L);
  Ray found = ray_through_arguments(L, &view, "camera:to_world");
  vec3s beside = lua_isnoneornil(L, 4) ? scene_of(L)->camera.target
                                       : read_vector(ARGUMENT(L, "camera:to_world", "beside"), 4);
  float depth = glms_vec3_dot(glms_vec3_sub(beside, found.origin), view.forward);
  vec3s point = glms_vec3_muladds(
      found.direction, depth / glms_vec3_dot(found.direction, view.forward), found.origin);
  push_frozen_floats(L, point.raw, 3, "position");
  return 1;
}

static int to_screen(lua_State *L) {
  View view = view_of(L);
  vec4s point = glms_vec4(read_vector(ARGUMENT(L, "camera:to_screen", "position"), 2), 1);
  vec4s clip = glms_mat4_mulv(view.projection, glms_mat4_mulv(view.world_to_eye, point));
  if (clip.w <= 0) return lua_pushnil(L), lua_pushnil(L), 2;
  lua_pushnumber(L, (1.0 + clip.x / clip.w) * view.width / 2);
  lua_pushnumber(L, (1.0 - clip.y / clip.w) * view.height / 2);
  return 2;
}

static const Binding methods[] = {
    {"ray", ray, "x, y", "The origin and direction of the ray through a pixel.", 2},
    {"to_world", to_world, "x, y, beside",
     "The point under a pixel that is as deep in the view as `beside` (default: the target).", 1},
    {"to_screen", to_screen, "position", "The pixel that shows a point; nil if it is behind.", 2},
    {0},
};

const Class camera_class = {.name = "camera",
                            .help = "The scene's one camera. Call it with a table to set keys.",
                            .lifetime = LIVES_WITH_SCENE,
                            .properties = properties,
                            .methods = methods,
                            .settings_size = sizeof(Camera),
                            .commit = commit};
