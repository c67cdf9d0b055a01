#include "lua/bindings/bindings.h"

#define AT(field) offsetof(World, field)

static const Property properties[] = {
    {"background", &type_color, AT(background), .help = "What shows where nothing is drawn."},
    {"ambient", &type_color, AT(ambient), .help = "The light that reaches every lit surface."},
    {"linear", &type_boolean, AT(linear),
     .help = "Whether to blend in linear light; false blends in sRGB at 8 bits."},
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
