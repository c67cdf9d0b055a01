#include "lua/bindings/bindings.h"

#define AT(field) offsetof(World, field)

static const char *const tone_mapping_names[] = {"none", "reinhard", "aces", "soft", NULL};

static const Property properties[] = {
    {"background", &type_color, AT(background), .help = "What shows where nothing is drawn."},
    {"ambient", &type_color, AT(ambient), .help = "The light that reaches every lit surface."},
    {"linear", &type_boolean, AT(linear),
     .help = "Whether to blend in linear light; false blends in sRGB at 8 bits."},
    {"bloom", &type_number, AT(bloom), AT_LEAST(0),
     .help = "How much bright light glows; try 0.3."},
    {"bloom_threshold", &type_number, AT(bloom_threshold), AT_LEAST(0),
     .help = "The linear light above which it glows."},
    {"bloom_spread", &type_number, AT(bloom_spread), BETWEEN(0, 1),
     .help = "How wide the glow is."},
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
