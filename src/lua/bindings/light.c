#include "lua/bindings/bindings.h"
#include "lua/frozen.h"

#define AT(field) offsetof(LightSettings, field)

static LightSettings *light_in(const Access *access) { return access->settings; }

// A spot light has both a position and a direction. Any other has the one that was set last.
static void spot_in(const Access *access, int index, void *field) {
  type_number_or_off.read(access, index, field);
  if (light_in(access)->spot > 0) light_in(access)->directional = false;
}

static void spot_out(const Access *access, const void *field) {
  type_number_or_off.push(access, field);
}

static void position_in(const Access *access, int index, void *field) {
  type_vector.read(access, index, field);
  light_in(access)->directional = false;
}

static void direction_in(const Access *access, int index, void *field) {
  type_direction.read(access, index, field);
  if (light_in(access)->spot > 0) return;
  if (access->table && !lua_isnil(access->L, push_field(access->L, access->table, "position")))
    reject_because(access,
                   "a light has a position or a direction, not both, unless it is a 'spot'");
  light_in(access)->directional = true;
}

static void place_out(const Access *access, const void *field) {
  const LightSettings *light = light_in(access);
  if (light->spot > 0 || light->directional == (access->property->offset == AT(direction)))
    type_vector.push(access, field);
  else
    lua_pushnil(access->L);
}

static void axis_in(const Access *access, int index, void *field) {
  if (light_in(access)->directional)
    reject_because(access, "a directional light has no position; set 'direction' or 'position'");
  type_number.read(access, index, field);
}

static void axis_out(const Access *access, const void *field) {
  if (light_in(access)->directional)
    lua_pushnil(access->L);
  else
    type_number.push(access, field);
}

static void push_specular(lua_State *L, void *light) {
  const LightSettings *settings = &((Light *)light)->settings;
  Color color = settings->specular.given ? settings->specular.color : settings->color;
  push_frozen_floats(L, &color.r, 4, "specular");
}

static const Type type_position = {"vector", position_in, place_out};
static const Type type_travel = {"vector", direction_in, place_out};
static const Type type_axis = {"number", axis_in, axis_out};
static const Type type_spot = {"number|false", spot_in, spot_out};

static const Property properties[] = {
    {"name", &type_text, AT(name), .help = "What fx.find knows it by."},
    {"spot", &type_spot, AT(spot), BETWEEN(0.001, 3.14),
     .help = "Makes it a spot light with this half angle, at `position` and pointing along "
             "`direction`."},
    {"spot_softness", &type_number, AT(spot_softness), BETWEEN(0, 1),
     .help = "The share of that angle over which the beam fades."},
    {"position", &type_position, AT(position), .help = "Makes it a point light, here."},
    {"direction", &type_travel, AT(direction),
     .help = "Makes it a directional light, whose light travels this way."},
    {"x", &type_axis, AT(position.x), .help = "Of the position."},
    {"y", &type_axis, AT(position.y), .help = "Of the position."},
    {"z", &type_axis, AT(position.z), .help = "Of the position."},
    {"color", &type_color, AT(color), .help = "Of its diffuse light."},
    {"specular", &type_optional_color, AT(specular), .compute = push_specular,
     .help = "Of its highlights; the same as `color` unless set."},
    {"intensity", &type_number, AT(intensity), AT_LEAST(0), .help = "Multiplies both colours."},
    {"attenuation", &type_attenuation, AT(attenuation), AT_LEAST(0),
     .help = "A point light at distance d is scaled by min(1 / (c1 + c2 d + c3 d^2), 1)."},
    {"shadows", &type_boolean, AT(shadows),
     .help = "Whether relief casts shadows on itself from it."},
    {"visible", &type_boolean, AT(visible), .help = "Whether it shines."},
    {0},
};

static void commit(lua_State *L, void *light, const void *settings) {
  (void)L;
  light_change(light, settings);
}

static void remove_light(lua_State *L, void *light) {
  (void)L;
  light_remove(light);
}

static int new_light(lua_State *L) {
  lua_settop(L, 1);
  push_empty_handle(L, &light_class);
  Light *light = handle_fill(L, 2, light_create());
  LightSettings settings = light->settings;
  Error error;
  read_keys(L, 1, "light", properties, &settings, true);
  light_change(light, &settings);
  if (!light_add(light, scene_of(L), &error)) raise_failure(L, &error);
  lua_settop(L, 2);
  return 1;
}

const Class light_class = {.name = "light",
                           .help = "A point, spot or directional light.",
                           .lifetime = LIVES_UNTIL_REMOVED,
                           .properties = properties,
                           SETTINGS_OF(Light),
                           .commit = commit,
                           .remove = remove_light};

const Binding light_functions[] = {{"light", new_light, "keys", "Adds a light.", 0}, {0}};
