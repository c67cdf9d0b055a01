// The registry keeps the handle while the terrain is in the scene. The handle keeps `height` and
// the rule.
#include "lua/bindings/land.h"
#include "lua/rules/rule.h"

#define AT(field) offsetof(TerrainSettings, field)

enum { VALUE_HEIGHT = 1, VALUE_RULE };

static const TerrainLayer whole_layer = {{1, 1, 1, 1}, NULL, {-1e30F, 1e30F}, {-1, 2}, 2};

static void height_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  if (lua_type(L, index) == LUA_TSTRING)
    push_object(L, &image_class, load_scene_image(L, index));
  else if (lua_isfunction(L, index) || to_object(L, index, &image_class))
    lua_pushvalue(L, index);
  else if (!lua_toboolean(L, index))
    lua_pushnil(L);
  else
    reject(access, index, "a function of x and z, a file's name or an fx.image");
  *(int *)field = lua_gettop(L);
}

static void push_height(lua_State *L, void *terrain) {
  push_object(L, &terrain_class, terrain);
  lua_getiuservalue(L, -1, VALUE_HEIGHT);
}

static const Property layer_keys[] = {
    {"color", &type_color, offsetof(TerrainLayer, color), .mutability = CHANGEABLE},
    {"texture", &type_map, offsetof(TerrainLayer, texture), .mutability = CHANGEABLE},
    {"height", &type_range, offsetof(TerrainLayer, height), BETWEEN(-INFINITY, INFINITY)},
    {"slope", &type_range, offsetof(TerrainLayer, slope), BETWEEN(-INFINITY, INFINITY)},
    {"blend", &type_number, offsetof(TerrainLayer, blend), POSITIVE},
    {0},
};

static void layers_in(const Access *access, int index, void *field) {
  TerrainLayers *layers = field;
  layers->count = 0;
  for (int group; (group = push_group(access, index, layers->count + 1, TERRAIN_LAYERS_MAX));) {
    TerrainLayer *layer = &layers->items[layers->count++];
    *layer = whole_layer;
    read_keys(access->L, group, "a layer", layer_keys, layer, true);
  }
}

static void layers_out(const Access *access, const void *field) {
  const TerrainLayers *layers = field;
  push_groups(access, layer_keys, layers->items, sizeof(TerrainLayer), layers->count);
}

static const Type type_height = {"function|source", height_in, NULL};
static const Type type_layers = {"layer[]", layers_in, layers_out};

static const Property properties[] = {
    GRID_PROPERTIES(TerrainSettings),
    {"height", &type_height, AT(height_index), .compute = push_height,
     .help = "A function of x and z, or an image. Without one, the heights are noise."},
    {"base", &type_number, AT(base),
     .help = "The height of the noise's middle, or of the image's black."},
    {"amplitude", &type_number, AT(amplitude),
     .help = "How far the noise, or the image's white, rises above that."},
    {"scale", &type_number, AT(scale), POSITIVE,
     .help = "The width of the largest hills, or of the image."},
    {"seed", &type_integer, AT(seed), .help = "Chooses the noise."},
    {"octaves", &type_integer, AT(octaves), BETWEEN(1, 16),
     .help = "Of the noise; each is half as wide as the last."},
    {"roughness", &type_number, AT(roughness), BETWEEN(0, 1),
     .help = "How high each is beside the last."},
    {"ridges", &type_number, AT(ridges), BETWEEN(0, 1),
     .help = "From round hills at 0 to sharp crests at 1."},
    {"material", &type_object, AT(material), .of = &material_class,
     .help = "Its texture, normal map, gloss and shader."},
    {"texture_size", &type_number, AT(texture_size), POSITIVE,
     .help = "The width that a texture covers."},
    {"layers", &type_layers, AT(layers),
     .help = "Each is {color, texture, height, slope, blend}, painted over the last."},
    {0},
};

static void keep_height(lua_State *L, int handle, const TerrainSettings *settings) {
  if (!settings->height_index) return;
  lua_pushvalue(L, settings->height_index);
  lua_setiuservalue(L, handle, VALUE_HEIGHT);
}

static void commit(lua_State *L, void *terrain, const void *settings) {
  keep_height(L, 1, settings);
  terrain_change(terrain, settings);
}

static void remove_terrain(lua_State *L, void *terrain) {
  terrain_remove(terrain);
  lua_pushnil(L);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &terrain_functions);
}

// Grass, with rock where it is steep.
static TerrainLayers default_layers(void) {
  TerrainLayers layers = {2, {whole_layer, whole_layer}};
  layers.items[0].color = (Color){0.42F, 0.58F, 0.25F, 1};
  layers.items[1].color = (Color){0.6F, 0.56F, 0.52F, 1};
  layers.items[1].slope.min = 0.6F;
  return layers;
}

static int new_terrain(lua_State *L) {
  lua_settop(L, 1);
  push_empty_handle(L, &terrain_class);
  Terrain *terrain = handle_fill(L, 2, terrain_create(scene_of(L)));
  TerrainSettings settings = terrain->settings;
  read_keys(L, 1, "terrain", properties, &settings, true);
  if (!settings.material && !settings.layers.count) settings.layers = default_layers();
  if (!settings.material) settings.material = default_material(L, "ground");
  push_land_script(L, "rule");
  lua_pushvalue(L, 2);
  lua_call(L, 1, 1);
  if (scene_of(L)->terrain)
    raise_at_caller(L, "a scene can have one terrain: change it, or remove it first");
  terrain->rule = push_new_rule(L, lua_gettop(L), RULE_SPAWN);
  rule_allow_compiling(terrain->rule, true);
  lua_setiuservalue(L, 2, VALUE_RULE);
  keep_height(L, 2, &settings);
  lua_pushvalue(L, 2);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &terrain_functions);
  terrain_add(terrain, scene_of(L), &settings);
  lua_settop(L, 2);
  return 1;
}

static const Binding methods[] = {
    {"height_at", NULL, "x, z", "The height there. It compiles in rules.", 0}, {0}};

const Class terrain_class = {.name = "terrain",
                             .help = "Endless ground that follows the camera.",
                             .lifetime = LIVES_UNTIL_REMOVED,
                             .properties = properties,
                             .methods = methods,
                             SETTINGS_OF(Terrain),
                             .commit = commit,
                             .remove = remove_terrain};

const Binding terrain_functions[] = {
    {"terrain", new_terrain, "keys", "Adds the scene's terrain.", 0}, {0}};
