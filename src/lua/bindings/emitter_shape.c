#include "lua/bindings/bindings.h"
#include "lua/bindings/emitter_types.h"
#include "lua/frozen.h"

static const char *const shape_names[] = {"point",  "line",       "circle", "ring",  "disc", "box",
                                          "sphere", "hemisphere", "cone",   "image", NULL};

static void box_size_in(const Access *access, int index, void *field) {
  *(vec3s *)field = lua_type(access->L, index) == LUA_TNUMBER
                        ? glms_vec3_broadcast(read_number(access, index))
                        : read_vector(access, index);
}

static void axis_in(const Access *access, int index, void *field) {
  type_direction.read(access, index, field);
}

static void vector_out(const Access *access, const void *field) {
  bool unset =
      access->property->offset == offsetof(Shape, axis) && vec3_is_zero(*(const vec3s *)field);
  unset ? lua_pushnil(access->L) : type_vector.push(access, field);
}

static void stencil_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  Error error;
  Image *image = lua_type(L, index) == LUA_TSTRING ? load_scene_image(L, index)
                                                   : to_object(L, index, &image_class);
  if (!image) reject(access, index, "a file's name or an fx.image");
  int anchor = push_empty_anchor(L);
  if (!(*(Stencil **)field = handle_fill(L, anchor, stencil_create(image, &error))))
    reject_because(access, "%s", error.message);
}

static void stencil_out(const Access *access, const void *field) {
  push_object(access->L, &image_class, (*(Stencil *const *)field)->image);
}

static const Type type_box_size = {"number|vector", box_size_in, vector_out};
static const Type type_axis = {"vector", axis_in, vector_out};
static const Type type_stencil = {"source", stencil_in, stencil_out};

// clang-format off
#define KIND {"type", &type_choice, offsetof(Shape, type), .choices = shape_names}
#define PLAIN(name, kind, field) {#name, &(kind), offsetof(Shape, field), .mutability = CHANGEABLE}
#define SURFACE PLAIN(surface, type_boolean, surface)
#define AXIS PLAIN(axis, type_axis, axis)
#define LENGTH(name) {#name, &type_number, offsetof(Shape, name), AT_LEAST(0)}
static const Property shape_keys[][6] = {
    [SHAPE_POINT] = {KIND},
    [SHAPE_LINE] = {KIND, LENGTH(length), AXIS},
    [SHAPE_CIRCLE] = {KIND, LENGTH(radius), AXIS},
    [SHAPE_RING] = {KIND, LENGTH(radius), LENGTH(inner_radius), AXIS},
    [SHAPE_DISC] = {KIND, LENGTH(radius), AXIS},
    [SHAPE_BOX] = {KIND, {"size", &type_box_size, offsetof(Shape, size), AT_LEAST(0)}, SURFACE},
    [SHAPE_SPHERE] = {KIND, LENGTH(radius), SURFACE},
    [SHAPE_HEMISPHERE] = {KIND, LENGTH(radius), SURFACE, AXIS},
    [SHAPE_CONE] = {KIND, LENGTH(radius), LENGTH(height), SURFACE, AXIS},
    [SHAPE_IMAGE] = {KIND, PLAIN(image, type_stencil, stencil), LENGTH(width),
                     PLAIN(colors, type_boolean, colors)},
};
// clang-format on

static void shape_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  Shape *shape = field;
  bool has_keys = lua_istable(L, index);
  const Access *kind = ARGUMENT(L, has_keys ? "shape" : access->owner, has_keys ? "type" : "shape",
                                .choices = shape_names);
  *shape = system_defaults().birth.shape;
  shape->type = (ShapeType)read_choice(kind, has_keys ? push_field(L, index, "type") : index);
  if (has_keys)
    read_keys(L, index, lua_pushfstring(L, "the %s shape", shape_names[shape->type]),
              shape_keys[shape->type], shape, true);
  if (shape->type == SHAPE_IMAGE && !shape->stencil) reject_because(access, "it needs an 'image'");
}

static void shape_out(const Access *access, const void *field) {
  push_keys(access->L, shape_keys[((const Shape *)field)->type], field, "shape");
}

const Type type_shape = {"string|shape", shape_in, shape_out};
