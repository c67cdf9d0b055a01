#include "lua/bindings/bindings.h"

#define AT(field) offsetof(World, field)

static const char *const tone_mapping_names[] = {"none", "reinhard", "aces", "soft", NULL};

static const Property sky_keys[] = {
    {"zenith", &type_color, offsetof(Sky, zenith), .mutability = CHANGEABLE},
    {"horizon", &type_color, offsetof(Sky, horizon), .mutability = CHANGEABLE},
    {"sun", &type_number_or_off, offsetof(Sky, sun), BETWEEN(0, 1)},
    {0},
};

static void sky_in(const Access *access, int index, void *field) {
  Sky *sky = field;
  *sky = (Sky){false, {0.2F, 0.42F, 0.76F, 1}, {0.77F, 0.86F, 0.94F, 1}, 0.02F};
  sky->given = read_group(access, index, sky_keys, sky);
}

static void sky_out(const Access *access, const void *field) {
  ((const Sky *)field)->given ? push_keys(access->L, sky_keys, field, "sky")
                              : lua_pushnil(access->L);
}

static void fog_in(const Access *access, int index, void *field) {
  Fog *fog = field;
  float ends[2];
  fog->choice = lua_isboolean(access->L, index) && !lua_toboolean(access->L, index)
                    ? CHOICE_NO
                    : CHOICE_AUTOMATIC;
  if (lua_isnil(access->L, index) || lua_isboolean(access->L, index)) return;
  read_numbers(access, index, ends, 2, 2, "{start, end} or false");
  if (ends[0] >= ends[1]) reject_because(access, "it must start before it ends");
  *fog = (Fog){ends[0], ends[1], CHOICE_YES};
}

static void fog_out(const Access *access, const void *field) {
  const Fog *fog = field;
  fog->choice == CHOICE_YES ? type_pair.push(access, field)
                            : type_automatic.push(access, &fog->choice);
}

static const Type type_sky = {"sky|boolean", sky_in, sky_out},
                  type_fog = {"number[]|false", fog_in, fog_out};

static const Property properties[] = {
    {"background", &type_color, AT(background), .help = "What shows where nothing is drawn."},
    {"sky", &type_sky, AT(sky),
     .help = "{zenith, horizon, sun}: a gradient in place of the background."},
    {"fog", &type_fog, AT(fog), AT_LEAST(0),
     .help = "{start, end} of the fade into the sky. Unless set, it hides the edge of terrain and "
             "water."},
    {"ambient", &type_color, AT(ambient), .help = "The light that reaches every lit surface."},
    {"linear", &type_boolean, AT(linear),
     .help = "Whether to blend in linear light; false blends in sRGB at 8 bits."},
    {"bloom", &type_number, AT(bloom), AT_LEAST(0),
     .help = "How much bright light glows; try 0.3."},
    {"bloom_threshold", &type_number, AT(bloom_threshold), AT_LEAST(0),
     .help = "The linear light above which it glows."},
    {"bloom_spread", &type_number, AT(bloom_spread), BETWEEN(0, 1),
     .help = "How wide the glow is."},
    {"min_fps", &type_number_or_off, AT(min_fps), BETWEEN(1, 1000),
     .help = "A window that cannot keep this frame rate draws fewer pixels, down to a quarter."},
    {"exposure", &type_number, AT(exposure), AT_LEAST(0), .help = "Multiplies all light."},
    {"tone_mapping", &type_choice, AT(tone_mapping), .choices = tone_mapping_names,
     .help =
         "How light above white is brought down. \"soft\" leaves the darker colours as they are."},
    {0},
};

static void commit(lua_State *L, void *world, const void *settings) {
  (void)L;
  *(World *)world = *(const World *)settings;
}

const Class world_class = {.name = "world",
                           .help = "Settings of the whole scene. Call it with a table to set keys.",
                           .lifetime = LIVES_WITH_SCENE,
                           .properties = properties,
                           .settings_size = sizeof(World),
                           .commit = commit};
