#include "lua/bindings/emitter_types.h"

#include <string.h>

#include "lua/frozen.h"
#include "scene/emitter.h"

static const char *const shape_names[] = {"point", "box", "sphere", "cone", NULL};

static void box_size_in(const Access *access, int index, void *field) {
  *(vec3s *)field = lua_type(access->L, index) == LUA_TNUMBER
                        ? glms_vec3_broadcast(read_number(access, index))
                        : read_vector(access, index);
}

static void box_size_out(const Access *access, const void *field) {
  type_vector.push(access, field);
}

static const Type type_box_size = {"number|vector", box_size_in, box_size_out};

// clang-format off
#define KIND {"type", &type_choice, offsetof(Shape, type), .choices = shape_names}
#define SURFACE {"surface", &type_boolean, offsetof(Shape, surface), .mutability = CHANGEABLE}
#define LENGTH(name) {#name, &type_number, offsetof(Shape, name), AT_LEAST(0)}
static const Property shape_keys[][5] = {
    [SHAPE_POINT] = {KIND},
    [SHAPE_BOX] = {KIND, {"size", &type_box_size, offsetof(Shape, size), AT_LEAST(0)}, SURFACE},
    [SHAPE_SPHERE] = {KIND, LENGTH(radius), SURFACE},
    [SHAPE_CONE] = {KIND, LENGTH(radius), LENGTH(height), SURFACE},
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
    read_keys(L, index, lua_pushfstring(L, "a %s shape", shape_names[shape->type]),
              shape_keys[shape->type], shape, true);
}

static void shape_out(const Access *access, const void *field) {
  const Shape *shape = field;
  lua_newtable(access->L);
  for (const Property *key = shape_keys[shape->type]; key->name; key++) {
    key->type->push(&(Access){.L = access->L, .property = key}, (const char *)shape + key->offset);
    lua_setfield(access->L, -2, key->name);
  }
  freeze(access->L, "shape");
}

const Type type_shape = {"string|shape", shape_in, shape_out};

static const char *field_name_at(const Access *access, int index) {
  lua_State *L = access->L;
  if (lua_type(L, index) != LUA_TSTRING) reject_because(access, "expected {name = default, ...}");
  const char *name = lua_tostring(L, index);
  if (lua_rawlen(L, index) >= FIELD_NAME_SIZE || lua_rawlen(L, index) != strlen(name))
    reject_because(access, "the name '%s' is longer than %d bytes", name, FIELD_NAME_SIZE - 1);
  for (int field = 0; field < FIELD_CUSTOM; field++)
    if (strcmp(field_names[field], name) == 0)
      reject_because(access, "every particle has '%s' already", name);
  return name;
}

// Kept in alphabetical order, since Lua's own differs from run to run.
static void insert_field(CustomFields *fields, const char *name, float value) {
  int at = fields->count++;
  for (; at > 0 && strcmp(fields->names[at - 1], name) > 0; at--) {
    memcpy(fields->names[at], fields->names[at - 1], FIELD_NAME_SIZE);
    fields->defaults[at] = fields->defaults[at - 1];
  }
  snprintf(fields->names[at], FIELD_NAME_SIZE, "%s", name);
  fields->defaults[at] = value;
}

static void fields_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  CustomFields *fields = field;
  if (!lua_istable(L, index)) reject(access, index, "{name = default, ...}");
  fields->count = 0;
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
    if (fields->count == CUSTOM_FIELDS_MAX)
      reject_because(access, "an emitter can have at most %d", CUSTOM_FIELDS_MAX);
    const char *name = field_name_at(access, -2);
    insert_field(fields, name, read_number(ARGUMENT(L, "emitter field", name), -1));
  }
}

static void fields_out(const Access *access, const void *field) {
  const CustomFields *fields = field;
  lua_newtable(access->L);
  for (int i = 0; i < fields->count; i++) {
    push_float(access->L, fields->defaults[i]);
    lua_setfield(access->L, -2, fields->names[i]);
  }
  freeze(access->L, "fields");
}

const Type type_fields = {"table<string, number>", fields_in, fields_out};

static int key_count(const Access *access, int index, const char *kind) {
  if (!lua_toboolean(access->L, index)) return 0;
  int count = list_length(access->L, index);
  if (count < 1 || count > CURVE_KEYS_MAX)
    reject(access, index, lua_pushfstring(access->L, "a list of 1 to %d %s", CURVE_KEYS_MAX, kind));
  return count;
}

static void push_keys(const Access *access, const Type *type, const void *keys, size_t size,
                      int count) {
  if (!count) {
    lua_pushnil(access->L);
    return;
  }
  lua_createtable(access->L, count, 0);
  for (int i = 0; i < count; i++) {
    type->push(access, (const char *)keys + (size_t)i * size);
    lua_rawseti(access->L, -2, i + 1);
  }
  freeze(access->L, access->property->name);
}

static void curve_in(const Access *access, int index, void *field) {
  Curve *curve = field;
  curve->count = key_count(access, index, "numbers");
  for (int i = 0; i < curve->count; i++)
    curve->keys[i] = read_number(access, push_entry(access->L, index, i + 1));
}

static void curve_out(const Access *access, const void *field) {
  const Curve *curve = field;
  push_keys(access, &type_number, curve->keys, sizeof(float), curve->count);
}

const Type type_curve = {"number[]", curve_in, curve_out};

static void gradient_in(const Access *access, int index, void *field) {
  Gradient *gradient = field;
  gradient->count = key_count(access, index, "colours");
  for (int i = 0; i < gradient->count; i++)
    gradient->keys[i] = read_color(access, push_entry(access->L, index, i + 1));
}

static void gradient_out(const Access *access, const void *field) {
  const Gradient *gradient = field;
  push_keys(access, &type_color, gradient->keys, sizeof(Color), gradient->count);
}

const Type type_gradient = {"color[]", gradient_in, gradient_out};
