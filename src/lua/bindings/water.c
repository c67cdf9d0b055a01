#include "lua/bindings/land.h"

#define AT(field) offsetof(WaterSettings, field)

static const Property wave_keys[] = {
    {"direction", &type_pair, offsetof(Wave, direction), .mutability = CHANGEABLE},
    {"height", &type_number, offsetof(Wave, height), .mutability = CHANGEABLE},
    {"frequency", &type_number, offsetof(Wave, frequency), .mutability = CHANGEABLE},
    {"speed", &type_number, offsetof(Wave, speed), .mutability = CHANGEABLE},
    {0},
};

static void waves_in(const Access *access, int index, void *field) {
  Waves *waves = field;
  waves->count = 0;
  for (int group; (group = push_group(access, index, waves->count + 1, WAVES_MAX));) {
    Wave *wave = &waves->items[waves->count++];
    *wave = (Wave){{{1, 0}}, 0.1F, 1, 1};
    read_keys(access->L, group, "a wave", wave_keys, wave, true);
    if (wave->direction.x == 0 && wave->direction.y == 0)
      reject_because(access, "{0, 0} has no direction");
  }
}

static void waves_out(const Access *access, const void *field) {
  const Waves *waves = field;
  push_groups(access, wave_keys, waves->items, sizeof(Wave), waves->count);
}

static const Type type_waves = {"wave[]", waves_in, waves_out};

static const Property properties[] = {
    GRID_PROPERTIES(WaterSettings),
    {"level", &type_number, AT(level), .help = "Its height when it is still."},
    {"waves", &type_waves, AT(waves),
     .help = "Each is {direction = {x, z}, height, frequency, speed}."},
    {"shallows", &type_number, AT(shallows), AT_LEAST(0),
     .help = "Where the terrain is less deep than this, waves turn towards the coast."},
    {"color", &type_color, AT(color), .help = "Of deep water."},
    {"tint", &type_color, AT(tint), .help = "What white becomes through `clarity` of it."},
    {"clarity", &type_number, AT(clarity), POSITIVE,
     .help = "The distance over which the bottom fades to a third."},
    {"reflection", &type_boolean, AT(reflection),
     .help = "Whether it mirrors the scene, or only the sky."},
    {"reflectance", &type_number, AT(reflectance), BETWEEN(0, 1),
     .help = "The share that it reflects head on."},
    {"refraction", &type_number, AT(refraction), AT_LEAST(0),
     .help = "How much the ripples shift the bottom."},
    {"foam", &type_number, AT(foam), AT_LEAST(0), .help = "The depth within which there is foam."},
    {"material", &type_object, AT(material), .of = &material_class,
     .help = "Its normal map is the bump map, its texture the foam, and its gloss the highlights."},
    {"bump", &type_number, AT(bump), AT_LEAST(0), .help = "The strength of the bump map."},
    {"bump_size", &type_number, AT(bump_size), POSITIVE, .help = "The width that it covers."},
    {"flow", &type_pair, AT(flow), .help = "How fast it scrolls, as {x, z} in units a second."},
    {0},
};

static void commit(lua_State *L, void *water, const void *settings) {
  (void)L, water_change(water, settings);
}
static void remove_water(lua_State *L, void *water) { (void)L, water_remove(water); }

static int new_water(lua_State *L) {
  lua_settop(L, 1);
  push_empty_handle(L, &water_class);
  Water *water = handle_fill(L, 2, water_create());
  WaterSettings settings = water->settings;
  read_keys(L, 1, "water", properties, &settings, true);
  push_land_script(L, "water"); // which gives it its method
  if (!settings.material) settings.material = default_material(L, "surface");
  if (scene_of(L)->water)
    raise_at_caller(L, "a scene can have one water: change it, or remove it first");
  water_add(water, scene_of(L), &settings);
  lua_settop(L, 2);
  return 1;
}

static const Binding methods[] = {
    {"height_at", NULL, "x, z", "The surface's height there, now. It compiles in rules.", 0}, {0}};

const Class water_class = {.name = "water",
                           .help = "An endless sea of sine waves.",
                           .lifetime = LIVES_UNTIL_REMOVED,
                           .properties = properties,
                           .methods = methods,
                           SETTINGS_OF(Water),
                           .commit = commit,
                           .remove = remove_water};

const Binding water_functions[] = {{"water", new_water, "keys", "Adds the scene's water.", 0}, {0}};
