#include "lua/bindings/bindings.h"

#define AT(field) offsetof(MaterialSettings, field)

static const char *const blend_names[] = {"alpha",    "add",    "multiply", "screen",
                                          "subtract", "opaque", NULL};

static void push_lit(lua_State *L, void *material) {
  lua_pushboolean(L, material_is_lit(material));
}

static const Property properties[] = {
    {"texture", &type_map, AT(maps[MAP_COLOR]), .help = "Its colour; white if there is none."},
    {"normal_map", &type_map, AT(maps[MAP_NORMAL]), .help = "Its normals; green is up."},
    {"emissive_map", &type_map, AT(maps[MAP_EMISSIVE]), .help = "Light that it gives off itself."},
    {"emissive_intensity", &type_number, AT(emissive_intensity), AT_LEAST(0),
     .help = "Multiplies the emissive map."},
    {"lit", &type_automatic, AT(lit), .compute = push_lit,
     .help = "Whether lights act on it; unless set, true if it has a normal map."},
    {"specular", &type_color, AT(specular), .help = "The colour of its highlights."},
    {"shininess", &type_number, AT(shininess), AT_LEAST(0),
     .help = "The exponent of its highlights: higher is tighter."},
    {"blend", &type_choice, AT(blend), .choices = blend_names,
     .help = "How it combines with what is behind it."},
    {"cutout", &type_number_or_off, AT(cutout), BETWEEN(0, 1),
     .help = "Texels with less alpha than this are holes, and the rest are solid."},
    {"tile", &type_pair, AT(tile), POSITIVE, .help = "How often the maps repeat, across and down."},
    {0},
};

static void commit(lua_State *L, void *material, const void *settings) {
  (void)L;
  material_change(material, settings);
}

static int new_material(lua_State *L) {
  lua_settop(L, 1);
  push_empty_handle(L, &material_class);
  Material *material = handle_fill(L, 2, material_create());
  MaterialSettings settings = material->settings;
  read_keys(L, 1, "material", properties, &settings, true);
  commit(L, material, &settings);
  lua_settop(L, 2);
  return 1;
}

const Class material_class = {.name = "material",
                              .help = "How a surface looks. Sprites that share one draw together.",
                              .lifetime = LIVES_WHILE_USED,
                              .properties = properties,
                              SETTINGS_OF(Material),
                              .commit = commit};

const Binding material_functions[] = {{"material", new_material, "keys", "Makes a material.", 0},
                                      {0}};
