// Gets the materials in use ready to draw: their maps on the GPU, and how their sprites are sorted.
#pragma once

#include "render/texture_copy.h"
#include "scene/scene.h"

// If there is an `elder` scene, what it has ready is taken from it, and not made again.
bool materials_prepare(Scene *scene, Scene *elder, const Gpu *gpu, Error *error);

TextureRole role_of(Map map, const Scene *scene);
// What the shaders read as that map, which for relief may be made from others. NULL for none.
Texture *drawn_map(const Material *material, Map map);
const TextureCopy *drawn_copy(const Material *material, Map map, const Scene *scene);
Wrap drawn_wrap(const Material *material, const Texture *texture);
Search drawn_search(const Material *material);
