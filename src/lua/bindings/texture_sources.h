// Turns what fx.texture is given into frames.
#pragma once

#include "lua/property.h"
#include "scene/texture.h"

// `source` and `frames` are stack indices; the second is of the key of that name, or of nil.
void texture_add_source(const Access *access, Texture *texture, int source, int frames);
