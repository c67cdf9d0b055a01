// Reads the file, and hands its settings to scripts/pex.lua.
#include "particles/pex.h"

#include "base/text.h"
#include "image/image_file.h"
#include "lua/bindings/bindings.h"
#include "lua/loader.h"

static void empty(void *pex) { pex_free(pex); }

// The stack keeps it.
static const Pex *push_pex(lua_State *L, const char *path) {
  Pex *pex = push_scratch(L, sizeof(Pex), empty);
  Bytes text;
  Error error;
  bool opened = text_read(path, &text, &error), done = opened && pex_parse(pex, text, &error);
  if (opened) free(text.data);
  if (!done) raise_at_caller(L, "cannot read '%s': %s", path, error.message);
  return pex;
}

static void set_numbers(lua_State *L, const char *key, const double *numbers, int count) {
  lua_createtable(L, count, 0);
  for (int i = 0; i < count; i++) {
    lua_pushnumber(L, numbers[i]);
    lua_rawseti(L, -2, i + 1);
  }
  lua_setfield(L, -2, key);
}

static void push_settings(lua_State *L, const Pex *pex) {
  lua_newtable(L);
  for (int i = 0; i < PEX_TAG_COUNT; i++) {
    lua_newtable(L);
    set_numbers(L, "value", pex->settings[i].value, pex_tags[i].size);
    set_numbers(L, "variance", pex->settings[i].variance, pex_tags[i].size);
    lua_pushboolean(L, pex->settings[i].given);
    lua_setfield(L, -2, "given");
    lua_setfield(L, -2, pex_tags[i].name);
  }
}

// Its upvalues are the Pex and its path. It is not called if the scene gives a material.
static int load_texture(lua_State *L) {
  const Pex *pex = lua_touserdata(L, lua_upvalueindex(1));
  const char *path = lua_tostring(L, lua_upvalueindex(2));
  if (!pex->texture && !pex->texture_file.data) return 0;
  const char *beside = watched(L, push_and_free(L, path_of_companion(path, pex->texture)));
  Error error;
  push_empty_handle(L, &image_class);
  Image *image = pex->texture_file.data ? image_decode(pex->texture_file, &error) : NULL;
  if (!image && (!pex->texture_file.data || file_stamp(beside).size))
    image = retain(image_cache_load(&runtime_of(L)->host->images, beside, &error));
  if (!image) raise_at_caller(L, "the texture of '%s': %s", path, error.message);
  handle_fill(L, -1, image);
  push_new_texture(ARGUMENT(L, "fx.pex", "texture"), lua_gettop(L), 0);
  return 1;
}

static int new_pex(lua_State *L) {
  lua_settop(L, 2);
  const Pex *pex = push_pex(L, push_watched_path(L, 1));
  lua_pushnil(L);
  run_built_in(L, "pex");
  push_settings(L, pex);
  lua_pushlightuserdata(L, (void *)pex);
  lua_pushvalue(L, 3);
  lua_pushcclosure(L, load_texture, 2);
  lua_pushvalue(L, 3);
  lua_pushvalue(L, 2);
  lua_call(L, 4, 1);
  return 1;
}

const Binding pex_functions[] = {
    {"pex", new_pex, "path, keys",
     "Adds the emitter in a Particle Designer file. Keys: scale, y_up, and those of an emitter.",
     0},
    {0}};
