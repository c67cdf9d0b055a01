#include "lua/bindings/bindings.h"

#define AT(field) offsetof(MaterialSettings, field)

static const char *const blend_names[] = {"alpha",    "add",    "multiply", "screen",
                                          "subtract", "opaque", NULL};

static const char *const search_names[] = {"auto", "binary", "parallax", "cone", NULL};
static const char *const shape_names[] = {"maps", "sphere", NULL};
static const char *const back_names[] = {"flat", "mirror", NULL};

static const char *const shading_names[] = {"flat", "particle", "sphere", "blended", NULL};

static void push_lit(lua_State *L, void *material) {
  lua_pushboolean(L, material_is_lit(material));
}

static const Property properties[] = {
    {"texture", &type_map, AT(maps[MAP_COLOR]), .help = "Its colour; white if there is none."},
    {"normal_map", &type_material_map, AT(maps[MAP_NORMAL]), .help = "Its normals; green is up."},
    {"emissive_map", &type_material_map, AT(maps[MAP_EMISSIVE]),
     .help = "Light that it gives off itself."},
    {"emissive_intensity", &type_number, AT(emissive_intensity), AT_LEAST(0),
     .help = "Multiplies the emissive map."},
    {"lit", &type_automatic, AT(lit), .compute = push_lit,
     .help =
         "Whether lights act on it; unless set, true with a normal map, a shading or a thickness."},
    {"specular", &type_color, AT(specular), .help = "The colour of its highlights."},
    {"shininess", &type_number, AT(shininess), AT_LEAST(0),
     .help = "The exponent of its highlights: higher is tighter."},
    {"blend", &type_choice, AT(blend), .choices = blend_names,
     .help = "How it combines with what is behind it."},
    {"cutout", &type_number_or_off, AT(cutout), BETWEEN(0, 1),
     .help = "Texels with less alpha than this are holes, and the rest are solid."},
    {"tile", &type_pair, AT(tile), POSITIVE, .help = "How often the maps repeat, across and down."},
    {"frame_blend", &type_boolean, AT(frame_blend), .help = "Fades from each frame into the next."},
    {"shading", &type_choice, AT(shading), .choices = shading_names,
     .help = "Which normal it is lit by: its quad's, its particle's, a ball's, or a blend of the "
             "last two."},
    {"roundness", &type_number, AT(roundness), AT_LEAST(0),
     .help = "The ball's share in blended shading."},
    {"translucency", &type_number, AT(translucency), BETWEEN(0, 4),
     .help = "Lets light round to the far side, as smoke does: n.l becomes (n.l + t) / (1 + t)."},
    {"soft_edges", &type_number, AT(soft_edges), AT_LEAST(0),
     .help = "It fades out within this distance of a solid behind it, or of the camera."},
    {"distortion", &type_number, AT(distortion),
     .help =
         "Makes it unseen haze, which shifts the picture this far by its normal map and alpha."},
    {"height_map", &type_material_map, AT(maps[MAP_HEIGHT]),
     .help = "Its relief: white is highest."},
    {"depth", &type_number, AT(depth), BETWEEN(0, 100),
     .help = "How far black lies behind white, as a fraction of the sprite's width."},
    {"depth_pivot", &type_number, AT(depth_pivot), BETWEEN(0, 1),
     .help = "Which depth lies at the sprite's position: 0 for white, 1 for black."},
    {"shape", &type_choice, AT(shape), .choices = shape_names,
     .help = "A sphere needs no maps. It is as deep as it is wide, and centred on the position."},
    {"search", &type_choice, AT(search), .choices = search_names,
     .help = "How a ray finds the relief."},
    {"steps", &type_integer, AT(steps), BETWEEN(1, 4096),
     .help = "Samples along a ray, for the binary and parallax searches, soft shadows and glass."},
    {"refine_steps", &type_integer, AT(refine_steps), BETWEEN(0, 16),
     .help = "Halvings after those, for the binary search and glass."},
    {"shadow_softness", &type_number, AT(shadow_softness), BETWEEN(0, 2),
     .help = "The angular radius that its lights seem to have; 0 gives hard shadows."},
    {"ior", &type_number_or_off, AT(ior), BETWEEN(1, 10),
     .help = "Makes it glass, with this index of refraction."},
    {"back_map", &type_material_map, AT(maps[MAP_BACK]),
     .help = "The rear surface of glass, on the scale of the height map."},
    {"back", &type_choice, AT(back), .choices = back_names,
     .help = "The rear surface without a back map. A mirrored one doubles the thickness."},
    {"opacity", &type_number, AT(opacity), BETWEEN(0, 1),
     .help = "How much of its own colour glass shows."},
    {"fresnel", &type_number, AT(fresnel), BETWEEN(0, 10),
     .help = "Multiplies the reflection of glass; 0 turns it off."},
    {"tint", &type_color, AT(tint),
     .help = "What white becomes through the whole thickness of glass."},
    {"dispersion", &type_number, AT(dispersion), BETWEEN(0, 1),
     .help = "How much more glass bends blue, and less red, as a fraction."},
    {"shader", &type_shader, AT(shader), .help = "A GLSL file with a surface function."},
    {"uniforms", &type_uniforms, AT(uniforms), .compute = push_uniforms,
     .help = "Values for the shader's uniforms. Each can be set by itself, as `m.uniforms.a = 1`."},
    {0},
};

static void commit(lua_State *L, void *material, const void *settings) {
  const MaterialSettings *next = settings;
  if (next->shape == VOLUME_SPHERE &&
      (next->maps[MAP_HEIGHT] || next->maps[MAP_BACK] || next->maps[MAP_NORMAL]))
    raise_at_caller(L, "material 'shape': a sphere takes no height, back or normal map");
  if (next->distortion != 0 &&
      (next->ior > 0 || next->maps[MAP_HEIGHT] || next->shape == VOLUME_SPHERE))
    raise_at_caller(L, "material 'distortion': haze is flat, and cannot be relief or glass");
  if (next->ior > 0 && next->blend != BLEND_ALPHA)
    raise_at_caller(L, "material 'blend': glass takes only \"alpha\"");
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
