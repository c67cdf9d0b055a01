// `fx` is an empty table in front of the real one, so that every assignment to it is checked and
// `function fx.udpate` does not pass in silence.
#include "lua/module.h"

#include <string.h>

#include "lua/bindings/bindings.h"
#include "lua/loader.h"
#include "lua/reflection.h"
#include "lua/rules/compiler.h"

static const char contents_key = 0, timelines_key = 0;

const Binding callbacks[CALLBACK_COUNT + 1] = {
    [CALLBACK_UPDATE] = {"update", NULL, "dt, t", "Runs at the start of each step.", 0},
    [EVENT_KEY_PRESSED] = {"key_pressed", NULL, "key, repeated", "A key went down.", 0},
    [EVENT_KEY_RELEASED] = {"key_released", NULL, "key", "A key came up.", 0},
    [EVENT_TEXT] = {"text_typed", NULL, "text", "A character was typed.", 0},
    [EVENT_MOUSE_PRESSED] = {"mouse_pressed", NULL, "x, y, button", "A button went down.", 0},
    [EVENT_MOUSE_RELEASED] = {"mouse_released", NULL, "x, y, button", "A button came up.", 0},
    [EVENT_MOUSE_MOVED] = {"mouse_moved", NULL, "x, y", "The pointer moved.", 0},
    [EVENT_MOUSE_WHEEL] = {"mouse_wheel", NULL, "dx, dy", "The wheel turned.", 0},
    [EVENT_RESIZED] = {"resized", NULL, "width, height", "The window has a new size.", 0},
};

// These are defined under scripts/.
const Binding scripted_functions[] = {
    {"clamp", NULL, "x, low, high", "Keeps x between two limits.", 0},
    {"mix", NULL, "a, b, t", "Goes from a at t = 0 to b at t = 1.", 0},
    {"smoothstep", NULL, "from, to, x", "Rises smoothly from 0 to 1 as x goes between the two.", 0},
    {"curve", NULL, "keys", "A function of 0 to 1 through those keys, for rules. It compiles.", 0},
    {"tween", NULL, "object, seconds, values, keys",
     "Moves properties to those values. Keys: ease, delay, repeats, yoyo, done.", 0},
    {"timeline", NULL, "f, ...", "Runs f as a coroutine, in which fx.wait can be called.", 0},
    {"wait", NULL, "what", "Waits for seconds, a tween, a timeline, or with nothing one step.", 0},
    {0},
};

const Class *const classes[] = {&camera_class,  &world_class,    &light_class,  &image_class,
                                &texture_class, &material_class, &sprite_class, &emitter_class,
                                &terrain_class, &water_class,    NULL};
const Binding *const function_lists[] = {
    light_functions,   image_functions,   texture_functions, maps_functions,    material_functions,
    sprite_functions,  emitter_functions, pex_functions,     terrain_functions, water_functions,
    control_functions, input_functions,   random_functions,  param_functions,   NULL};

int push_module_contents(lua_State *L) {
  lua_rawgetp(L, LUA_REGISTRYINDEX, &contents_key);
  return lua_gettop(L);
}

void push_timelines(lua_State *L) { lua_rawgetp(L, LUA_REGISTRYINDEX, &timelines_key); }

void push_callback(lua_State *L, int callback) {
  push_field(L, push_module_contents(L), callbacks[callback].name);
  lua_remove(L, -2);
}

// Zero if there is no such callback.
static unsigned callback_bit(const char *name) {
  for (int i = 0; i < CALLBACK_COUNT; i++)
    if (strcmp(callbacks[i].name, name) == 0) return 1U << i;
  return 0;
}

static noreturn void raise_unknown_name(lua_State *L, const char *name) {
  Spelling spelling = {.typed = name};
  int contents = push_module_contents(L);
  for (int i = 0; i < CALLBACK_COUNT; i++) spelling_offer(&spelling, callbacks[i].name);
  for (lua_pushnil(L); lua_next(L, contents); lua_pop(L, 1))
    if (lua_type(L, -2) == LUA_TSTRING) spelling_offer(&spelling, lua_tostring(L, -2));
  raise_unknown(L, "fx", "name", &spelling);
}

static int read_missing(lua_State *L) {
  const char *name = luaL_tolstring(L, 2, NULL);
  if (!callback_bit(name)) raise_unknown_name(L, name);
  return 0;
}

static void check_assignment(lua_State *L, const char *name, int value) {
  const Access *access = ARGUMENT(L, "fx", name);
  if (callback_bit(name)) {
    if (!lua_isfunction(L, value) && !lua_isnil(L, value)) reject(access, value, "a function");
    runtime_of(L)->suspended &= ~callback_bit(name);
  } else if (strcmp(name, "state") == 0) {
    if (!lua_istable(L, value)) reject(access, value, "a table");
  } else if (lua_isnil(L, push_field(L, push_module_contents(L), name))) {
    raise_unknown_name(L, name);
  } else {
    reject_because(access, "it cannot be replaced");
  }
}

static int assign(lua_State *L) {
  check_assignment(L, luaL_tolstring(L, 2, NULL), 3);
  int contents = push_module_contents(L);
  lua_pushvalue(L, 2);
  lua_pushvalue(L, 3);
  lua_rawset(L, contents);
  return 0;
}

static int next_name(lua_State *L) {
  int contents = push_module_contents(L);
  lua_pushvalue(L, 2);
  return lua_next(L, contents) ? 2 : 0;
}

static int list_names(lua_State *L) {
  lua_pushcfunction(L, next_name);
  return 1;
}

static void add_functions(lua_State *L, const Binding *functions) {
  for (; functions->name; functions++) {
    lua_pushcfunction(L, functions->call);
    if (functions->pure_results) compiler_trust(L, functions->pure_results);
    lua_setfield(L, -2, functions->name);
  }
}

static void fill_contents(lua_State *L) {
  Scene *scene = &runtime_of(L)->scene;
  for (size_t i = 0; classes[i]; i++) class_open(L, classes[i]);
  for (size_t i = 0; function_lists[i]; i++) add_functions(L, function_lists[i]);
  push_object(L, &camera_class, &scene->camera);
  lua_setfield(L, -2, "camera");
  push_object(L, &world_class, &scene->world);
  lua_setfield(L, -2, "world");
  lua_newtable(L);
  lua_setfield(L, -2, "state");
  static const char *const libraries[] = {"maths", "ease", "rules", "paths", "presets"};
  for (size_t i = 0; i < COUNT_OF(libraries); i++) {
    run_built_in(L, libraries[i]);
    lua_pop(L, 1);
  }
  run_built_in(L, "timeline");
  lua_rawsetp(L, LUA_REGISTRYINDEX, &timelines_key);
}

// Replaces the contents, on top of the stack, with the table that scripts see.
static void guard_contents(lua_State *L) {
  lua_newtable(L);
  lua_pushcfunction(L, read_missing);
  lua_setfield(L, -2, "__index");
  lua_setmetatable(L, -2);
  lua_newtable(L);
  lua_newtable(L);
  luaL_setfuncs(L, (const luaL_Reg[]){{"__newindex", assign}, {"__pairs", list_names}, {0}}, 0);
  lua_rotate(L, -3, -1);
  lua_setfield(L, -2, "__index");
  lua_setmetatable(L, -2);
}

void module_open(lua_State *L) {
  random_open(L);
  lua_newtable(L);
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &contents_key);
  fill_contents(L);
  guard_contents(L);
  lua_setglobal(L, "fx");
  reflection_open(L);
  compiler_open(L);
}
