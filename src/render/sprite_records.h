// The one record that each sprite has on the GPU, at its slot.
#pragma once

#include "base/sort.h"
#include "gpu/buffer.h"
#include "scene/sprite.h"

typedef struct SpriteRecords {
  TexelBuffer buffer;
  SortItems changed, spare;
} SpriteRecords;

void sprite_records_init(SpriteRecords *records);
void sprite_records_free(SpriteRecords *records);
// Uploads the sprites that have changed.
bool sprite_records_update(SpriteRecords *records, Sprites *sprites, const Gpu *gpu, Error *error);
