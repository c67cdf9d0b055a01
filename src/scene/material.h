// How a surface looks. Sprites and emitters share materials, and with them draw calls.
#pragma once

#include "base/vector.h"
#include "scene/texture.h"

typedef enum Blend {
  BLEND_ALPHA,
  BLEND_ADD,
  BLEND_MULTIPLY,
  BLEND_SCREEN,
  BLEND_SUBTRACT,
  BLEND_OPAQUE,
} Blend;

typedef enum Map { MAP_COLOR, MAP_NORMAL, MAP_EMISSIVE, MAP_COUNT } Map;

// A switch whose default follows from other settings.
typedef enum Choice { CHOICE_AUTOMATIC, CHOICE_NO, CHOICE_YES } Choice;

// Whether sprites hide what is behind them, and so need no sorting.
typedef enum Solidity { SOLID_UNKNOWN, SOLID_NEVER, SOLID_UNLESS_FADED, SOLID_ALWAYS } Solidity;

typedef struct MaterialSettings {
  Texture *maps[MAP_COUNT];
  Choice lit;
  Color specular;
  float shininess, emissive_intensity, cutout;
  Blend blend;
  vec2s tile;
} MaterialSettings;

typedef struct Material {
  Shared shared;
  MaterialSettings settings;
  size_t users;       // sprites and emitters in the scene
  uint32_t first_use; // orders things at one depth; zero until the material has a user
  bool listed;        // in the scene's materials
  // The renderer keeps these.
  Solidity solidity;
  int rank; // among the materials in use
} Material;

Material *material_create(void);
Material *material_of_soft_dot(void);
void material_change(Material *material, const MaterialSettings *settings);

bool material_is_lit(const Material *material);
// Its settings make each pixel either covered or untouched, whatever its texture holds.
bool material_has_hard_edges(const Material *material);
// The map whose frames give a sprite its shape and its frame names. NULL if there are no maps.
const Texture *material_leading_map(const Material *material, Map *which);
// A map with fewer frames than this repeats them.
int material_frame_count(const Material *material);
