#include "lua/bindings/land.h"

#include "lua/loader.h"
#include "lua/rules/compiler.h"

static const char script_key = 0;

static int terrain_of_scene(lua_State *L) {
  push_object(L, &terrain_class, scene_of(L)->terrain);
  return 1;
}

// (water, number). Gives the wave's vector, height and speed, or nothing.
static int wave(lua_State *L) {
  const Waves *waves = &((Water *)check_self(L, &water_class))->settings.waves;
  lua_Integer number = luaL_checkinteger(L, 2);
  if (number < 1 || number > waves->count) return 0;
  const Wave *own = &waves->items[number - 1];
  lua_pushnumber(L, wave_vector(own).x);
  lua_pushnumber(L, wave_vector(own).y);
  push_float(L, own->height);
  push_float(L, own->speed);
  return 4;
}

static void run_script(lua_State *L) {
  lua_newtable(L);
  lua_pushcfunction(L, terrain_of_scene);
  compiler_trust(L, 1);
  lua_setfield(L, -2, "terrain");
  lua_pushcfunction(L, wave);
  compiler_trust(L, 4);
  lua_setfield(L, -2, "wave");
  lua_pushinteger(L, WAVES_MAX);
  lua_setfield(L, -2, "WAVES_MAX");
  lua_pushnumber(L, BEACH_SLOPE);
  lua_setfield(L, -2, "BEACH_SLOPE");
  run_built_in(L, "land");
  lua_getfield(L, -1, "terrain");
  class_set_method(L, &terrain_class, "height_at");
  lua_getfield(L, -1, "water");
  class_set_method(L, &water_class, "height_at");
  lua_rawsetp(L, LUA_REGISTRYINDEX, &script_key);
  lua_pop(L, 1);
}

void push_land_script(lua_State *L, const char *name) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, &script_key) == LUA_TNIL) run_script(L);
  lua_rawgetp(L, LUA_REGISTRYINDEX, &script_key);
  lua_getfield(L, -1, name);
  lua_replace(L, -3);
  lua_pop(L, 1);
}

Material *default_material(lua_State *L, const char *name) {
  push_land_script(L, name);
  lua_call(L, 0, 1);
  return to_object(L, -1, &material_class);
}
