#include "render/materials.h"

// Past this many texels, making cones would hold up loading for seconds.
enum { AUTOMATIC_CONES_MAX = 1 << 23 };

TextureRole role_of(Map map, const Scene *scene) {
  if (map == MAP_HEIGHT) return ROLE_HEIGHTS;
  if (map == MAP_NORMAL || map == MAP_BACK) return ROLE_NORMALS;
  return scene->world.linear ? ROLE_LINEAR_COLOR : ROLE_SRGB_COLOR;
}

Texture *drawn_map(const Material *material, Map map) {
  const Relief *relief = material->relief;
  if (map == MAP_HEIGHT) return relief ? relief->field : NULL;
  if (map == MAP_BACK) return relief ? relief->back_normals : NULL;
  if (map == MAP_NORMAL && relief && relief->front_normals) return relief->front_normals;
  return material->settings.maps[map];
}

const TextureCopy *drawn_copy(const Material *material, Map map, const Scene *scene) {
  const Texture *texture = drawn_map(material, map);
  return texture ? (const TextureCopy *)texture->copies[role_of(map, scene)] : NULL;
}

Wrap drawn_wrap(const Material *material, const Texture *texture) {
  Wrap wrap = texture->settings.wrap;
  return wrap == WRAP_CLAMP && material_is_tiled(material) ? WRAP_REPEAT : wrap;
}

Search drawn_search(const Material *material) {
  if (material->settings.search != SEARCH_AUTO) return material->settings.search;
  return material->relief && material->relief->recipe.cones ? SEARCH_CONE : SEARCH_PARALLAX;
}

static bool upload(const Material *material, Map map, const Scene *scene, const Gpu *gpu,
                   Error *error) {
  Texture *texture = drawn_map(material, map);
  return !texture || texture_copy(texture, role_of(map, scene), gpu, error);
}

static bool upload_uniform_textures(const Material *material, const Gpu *gpu, Error *error) {
  for (size_t i = 0; material->settings.shader && i < UNIFORMS_MAX; i++) {
    Texture *texture = material->settings.uniforms[i].texture;
    const TextureCopy *copy = texture ? texture_copy(texture, ROLE_SRGB_COLOR, gpu, error) : NULL;
    if (texture && !copy) return false;
  }
  return true;
}

// The colour map's alpha draws a sharp outline, and is not a soft cloud's.
static bool has_outline(const Material *material, const Scene *scene) {
  const TextureCopy *color = drawn_copy(material, MAP_COLOR, scene);
  if (!color || color->opaque || material->settings.blend == BLEND_OPAQUE) return false;
  return material->settings.cutout > 0 || !color->soft;
}

static ReliefRecipe recipe_for(const Material *material, const Scene *scene) {
  const MaterialSettings *settings = &material->settings;
  bool glass = material_is_glass(material);
  ReliefRecipe recipe = {.front = settings->maps[MAP_HEIGHT],
                         .back = glass ? settings->maps[MAP_BACK] : NULL,
                         .outline = has_outline(material, scene) ? settings->maps[MAP_COLOR] : NULL,
                         .cutout = settings->cutout > 0 ? settings->cutout : 0.5F,
                         .two_sided = glass,
                         .normals =
                             !settings->maps[MAP_NORMAL] && (glass || material_is_lit(material))};
  const Texture *sources[] = {recipe.outline, recipe.back, recipe.front};
  for (size_t i = 0; i < COUNT_OF(sources); i++) {
    if (!sources[i]) continue;
    recipe.version += texture_version(sources[i]);
    recipe.wrap = drawn_wrap(material, sources[i]);
  }
  recipe.cones =
      !glass && (settings->search == SEARCH_AUTO ? relief_size(&recipe) <= AUTOMATIC_CONES_MAX
                                                 : settings->search == SEARCH_CONE);
  return recipe;
}

static void inherit_copies(Texture *texture, const Scene *elder) {
  array_each(material, &elder->materials) {
    for (Map map = 0; texture && map < MAP_COUNT; map++) {
      Texture *old = (*material)->settings.maps[map];
      if (!texture_equals(texture, old)) continue;
      for (TextureRole role = 0; role < ROLE_COUNT; role++) {
        if (texture->copies[role]) continue;
        texture->copies[role] = old->copies[role];
        old->copies[role] = NULL;
      }
    }
  }
}

static Relief *find_or_make(const ReliefRecipe *recipe, const Scene *scene, const Scene *elder,
                            Error *error) {
  array_each(other, &scene->materials) {
    if (relief_follows((*other)->relief, recipe)) return retain((*other)->relief);
  }
  for (size_t i = 0; elder && i < elder->materials.count; i++) {
    Material *old = elder->materials.items[i];
    if (!relief_adapt(old->relief, recipe)) continue;
    Relief *relief = old->relief;
    old->relief = NULL;
    return relief;
  }
  return relief_create(recipe, scene->workers, error);
}

static bool update_relief(Material *material, const Scene *scene, const Scene *elder,
                          Error *error) {
  ReliefRecipe recipe = recipe_for(material, scene);
  bool wanted = recipe.front || recipe.back;
  if (wanted && relief_follows(material->relief, &recipe)) return true;
  Relief *relief = wanted ? find_or_make(&recipe, scene, elder, error) : NULL;
  release(material->relief);
  material->relief = relief;
  return relief || !wanted;
}

static Solidity solidity_of(const Material *material, const Scene *scene) {
  const MaterialSettings *settings = &material->settings;
  const TextureCopy *color = drawn_copy(material, MAP_COLOR, scene);
  if (material_is_glass(material) || settings->distortion != 0) return SOLID_NEVER;
  if (settings->blend == BLEND_OPAQUE) return SOLID_ALWAYS;
  if (settings->blend != BLEND_ALPHA) return SOLID_NEVER;
  if (settings->cutout > 0) return SOLID_UNLESS_FADED;
  if (settings->soft_edges > 0 && !material_is_volume(material)) return SOLID_NEVER;
  if (settings->shader) return material_is_volume(material) ? SOLID_FEATHERED : SOLID_NEVER;
  if (color && !color->opaque)
    return material_is_volume(material) && !color->soft ? SOLID_FEATHERED : SOLID_NEVER;
  return settings->shape == VOLUME_SPHERE ? SOLID_FEATHERED : SOLID_UNLESS_FADED;
}

bool materials_prepare(Scene *scene, Scene *elder, const Gpu *gpu, Error *error) {
  for (size_t i = 0; i < scene->materials.count; i++) {
    Material *material = scene->materials.items[i];
    for (Map map = 0; elder && map < MAP_COUNT; map++)
      inherit_copies(material->settings.maps[map], elder);
    if (!upload(material, MAP_COLOR, scene, gpu, error) ||
        !update_relief(material, scene, elder, error) ||
        !upload_uniform_textures(material, gpu, error))
      return false;
    for (Map map = MAP_COLOR + 1; map < MAP_COUNT; map++)
      if (!upload(material, map, scene, gpu, error)) return false;
    Solidity solidity = solidity_of(material, scene);
    if (material->solidity != SOLID_UNKNOWN && material->solidity != solidity)
      scene->sprites.kinds[false].regrouped = scene->sprites.kinds[true].regrouped = true;
    material->solidity = solidity;
  }
  return true;
}
