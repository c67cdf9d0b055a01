#include "lua/bindings/bindings.h"
#include "lua/frozen.h"

#define AT(field) offsetof(Camera, field)

// After the usual checks, the numbers are read again with all their digits.
static void far_in(const Access *access, int index, void *field) {
  static const char *const axes[] = {"x", "y", "z"};
  lua_State *L = access->L;
  read_vector(access, index);
  for (int axis = 0; axis < 3; axis++)
    far_set(field, axis,
            lua_tonumber(L, lua_rawlen(L, index) ? push_entry(L, index, axis + 1)
                                                 : push_field(L, index, axes[axis])));
}

static void far_out(const Access *access, const void *field) { type_vector.push(access, field); }

static void axis_in(const Access *access, int index, void *field) {
  read_number(access, index);
  far_set(field, *access->property->name - 'x', lua_tonumber(access->L, index));
}

// Near the origin a float's short decimal is what was written; far from it, the rest matters more.
static void axis_out(const Access *access, const void *field) {
  double value = far_axis(*(const FarPoint *)field, *access->property->name - 'x');
  fabs(value) < 1024 ? push_float(access->L, (float)value) : lua_pushnumber(access->L, value);
}

static const Type type_far = {"vector", far_in, far_out}, type_axis = {"number", axis_in, axis_out};

static const Property properties[] = {
    {"position", &type_far, AT(position), .help = "Where the camera stands."},
    {"x", &type_axis, AT(position), .help = "Of the position."},
    {"y", &type_axis, AT(position), .help = "Of the position."},
    {"z", &type_axis, AT(position), .help = "Of the position."},
    {"target", &type_far, AT(target), .help = "What it looks at."},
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
  vec3s beside = lua_isnoneornil(L, 4) ? scene_of(L)->camera.target.near
                                       : read_vector(ARGUMENT(L, "camera:to_world", "beside"), 4);
  float depth = glms_vec3_dot(glms_vec3_sub(beside, found.origin), view.forward);
  vec3s point = glms_vec3_muladds(
      found.direction, depth / glms_vec3_dot(found.direction, view.forward), found.origin);
  push_frozen_floats(L, point.raw, 3, "position");
  return 1;
}

static int to_screen(lua_State *L) {
  View view = view_of(L);
  vec3s point = read_vector(ARGUMENT(L, "camera:to_screen", "position"), 2);
  vec4s clip = glms_mat4_mulv(view.projection, glms_vec4(view_point(&view, point), 1));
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
