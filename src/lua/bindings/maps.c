#include "lua/bindings/bindings.h"
#include "scene/made_maps.h"

static const Property recipe_keys[] = {
    {"bevel", &type_number, offsetof(MapRecipe, bevel), BETWEEN(0, 10)},
    {"detail", &type_number, offsetof(MapRecipe, detail), BETWEEN(-10, 10)},
    {0},
};

static int make_maps(lua_State *L) {
  static const char *const keys[] = {"height_map", "normal_map", "back_map"};
  lua_settop(L, 2);
  MapRecipe recipe = MAP_RECIPE_DEFAULTS;
  read_keys(L, 2, "fx.maps", recipe_keys, &recipe, true);
  Texture *art = to_object(L, 1, &texture_class);
  if (!art) art = push_new_texture(ARGUMENT(L, "fx.maps", "source"), 1, 0);
  int first = lua_gettop(L) + 1;
  for (int map = 0; map < MADE_COUNT; map++) push_empty_handle(L, &texture_class);
  MadeMaps made;
  Error error;
  bool done = maps_make(art, recipe, &made, &error);
  for (int map = 0; map < MADE_COUNT; map++) handle_fill(L, first + map, made.maps[map]);
  if (!done) raise_failure(L, &error);
  lua_newtable(L);
  for (int map = 0; map < MADE_COUNT; map++) {
    lua_pushvalue(L, first + map);
    lua_setfield(L, -2, keys[map]);
  }
  push_object(L, &texture_class, art);
  lua_setfield(L, -2, "texture");
  push_float(L, made.depth);
  lua_setfield(L, -2, "depth");
  push_float(L, 1 - made.rim);
  lua_setfield(L, -2, "depth_pivot");
  return 1;
}

const Binding maps_functions[] = {{"maps", make_maps, "source, keys",
                                   "Makes height, normal and back maps for flat art, as keys for "
                                   "fx.material. Keys: bevel, detail.",
                                   0},
                                  {0}};
