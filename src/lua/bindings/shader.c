// A material's `shader` and `uniforms`.
#include <string.h>

#include "lua/bindings/bindings.h"
#include "lua/frozen.h"
#include "lua/loader.h"

static Shader *load(const Access *access, int index) {
  lua_State *L = access->L;
  Error error;
  if (lua_type(L, index) != LUA_TSTRING) reject(access, index, "the name of a GLSL file");
  const char *path = push_watched_path(L, index);
  int anchor = push_empty_anchor(L);
  Shader *shader = handle_fill(L, anchor, shader_load(lua_tostring(L, index), path, &error));
  // A reload draws the scene before it takes effect, which is check enough and saves a compile.
  if (!shader ||
      !(runtime_of(L)->elder || renderer_check_shader(runtime_of(L)->renderer, shader, &error)))
    reject_because(access, "%s", error.message);
  return shader;
}

// Values stay with uniforms that keep their name and type.
static void shader_in(const Access *access, int index, void *field) {
  MaterialSettings *settings = access->settings, old = *settings;
  Shader *shader = *(Shader **)field = lua_toboolean(access->L, index) ? load(access, index) : NULL;
  for (size_t i = 0; i < UNIFORMS_MAX; i++) {
    const Uniform *uniform =
        shader && i < shader->uniforms.count ? &shader->uniforms.items[i] : NULL;
    int before = uniform ? shader_find_uniform(old.shader, uniform_name(uniform)) : -1;
    bool kept = before >= 0 && old.shader->uniforms.items[before].type == uniform->type;
    settings->uniforms[i] = kept ? old.uniforms[before] : (UniformValue){0};
  }
}

static void shader_out(const Access *access, const void *field) {
  const Shader *shader = *(Shader *const *)field;
  lua_pushstring(access->L, shader ? shader->name : NULL);
}

const Type type_shader = {"string", shader_in, shader_out};

static int uniform_named(lua_State *L, const Shader *shader, int index) {
  if (!shader) raise_at_caller(L, "a material has uniforms only once it has a 'shader'");
  Spelling spelling = {.typed = lua_type(L, index) == LUA_TSTRING ? lua_tostring(L, index) : "?"};
  int found = shader_find_uniform(shader, spelling.typed);
  if (found >= 0) return found;
  array_each(uniform, &shader->uniforms) spelling_offer(&spelling, uniform_name(uniform));
  raise_unknown(L, shader->name, "uniform", &spelling);
}

static void read_vector_value(const Access *access, int index, int length, float *numbers) {
  if (length >= 3 && lua_type(access->L, index) == LUA_TSTRING) {
    Color color = color_to_linear(read_color(access, index));
    memcpy(numbers, &color, sizeof color);
    return;
  }
  read_numbers(access, index, numbers, length, length,
               lua_pushfstring(access->L, "a list of %d numbers%s", length,
                               length > 2 ? " or \"#rrggbb\"" : ""));
}

// Leaves what the value borrows on the stack.
static UniformValue read_value(lua_State *L, const Uniform *uniform, int index) {
  const Access *access = ARGUMENT(L, "uniform", uniform_name(uniform));
  UniformValue value = {.given = !lua_isnil(L, index)};
  bool on;
  if (!value.given) return value;
  switch (uniform->type) {
  case UNIFORM_FLOAT: value.numbers[0] = read_number(access, index); break;
  case UNIFORM_INT: value.numbers[0] = (float)read_integer(access, index); break;
  case UNIFORM_BOOL:
    type_boolean.read(access, index, &on);
    value.numbers[0] = on;
    break;
  case UNIFORM_TEXTURE: type_map.read(access, index, &value.texture); break;
  default: read_vector_value(access, index, (int)uniform->type, value.numbers);
  }
  return value;
}

static void push_value(lua_State *L, const Uniform *uniform, const UniformValue *value) {
  if (!value->given || uniform->type == UNIFORM_TEXTURE)
    push_object(L, &texture_class, value->texture);
  else if (uniform->type == UNIFORM_BOOL)
    lua_pushboolean(L, value->numbers[0] != 0);
  else if (uniform->type == UNIFORM_INT)
    lua_pushinteger(L, (lua_Integer)value->numbers[0]);
  else if (uniform->type == UNIFORM_FLOAT)
    push_float(L, value->numbers[0]);
  else
    push_frozen_floats(L, value->numbers, (int)uniform->type, uniform_name(uniform));
}

static void uniforms_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  const Shader *shader = ((MaterialSettings *)access->settings)->shader;
  if (!lua_istable(L, index)) reject(access, index, "{name = value, ...}");
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) uniform_named(L, shader, -2);
  for (size_t i = 0; shader && i < shader->uniforms.count; i++) {
    const Uniform *uniform = &shader->uniforms.items[i];
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    int value = push_field(L, index, uniform_name(uniform));
    if (!lua_isnil(L, value)) ((UniformValue *)field)[i] = read_value(L, uniform, value);
  }
}

const Type type_uniforms = {"table<string, any>", uniforms_in, NULL};

// `material.uniforms` is a userdata whose one value is the material.
static Material *owner_of_view(lua_State *L) {
  luaL_checkudata(L, 1, "uniforms");
  lua_getiuservalue(L, 1, 1);
  return to_object(L, -1, &material_class);
}

static int get_uniform(lua_State *L) {
  const MaterialSettings *settings = &owner_of_view(L)->settings;
  int found = uniform_named(L, settings->shader, 2);
  push_value(L, &settings->shader->uniforms.items[found], &settings->uniforms[found]);
  return 1;
}

static int set_uniform(lua_State *L) {
  Material *material = owner_of_view(L);
  MaterialSettings settings = material->settings;
  int found = uniform_named(L, settings.shader, 2);
  settings.uniforms[found] = read_value(L, &settings.shader->uniforms.items[found], 3);
  material_change(material, &settings);
  return 0;
}

static int next_uniform(lua_State *L) {
  lua_settop(L, 2);
  const MaterialSettings *settings = &owner_of_view(L)->settings;
  size_t i = lua_isnil(L, 2) ? 0 : (size_t)uniform_named(L, settings->shader, 2) + 1;
  while (i < UNIFORMS_MAX && !settings->uniforms[i].given) i++;
  if (i == UNIFORMS_MAX) return 0;
  lua_pushstring(L, uniform_name(&settings->shader->uniforms.items[i]));
  push_value(L, &settings->shader->uniforms.items[i], &settings->uniforms[i]);
  return 2;
}

static int list_uniforms(lua_State *L) {
  lua_pushcfunction(L, next_uniform);
  lua_pushvalue(L, 1);
  return 2;
}

// The view is kept in the material's handle, so that setting a uniform each frame makes no garbage.
void push_uniforms(lua_State *L, void *material) {
  static const luaL_Reg events[] = {
      {"__index", get_uniform}, {"__newindex", set_uniform}, {"__pairs", list_uniforms}, {0}};
  push_object(L, &material_class, material);
  if (lua_getiuservalue(L, -1, 1) != LUA_TNIL) return;
  lua_pop(L, 1);
  lua_newuserdatauv(L, 0, 1);
  if (luaL_newmetatable(L, "uniforms")) luaL_setfuncs(L, events, 0);
  lua_setmetatable(L, -2);
  lua_pushvalue(L, -2);
  lua_setiuservalue(L, -2, 1);
  lua_pushvalue(L, -1);
  lua_setiuservalue(L, -3, 1);
}
