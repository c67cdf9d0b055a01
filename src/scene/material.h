// How a surface looks. Sprites and emitters share materials, and with them draw calls.
#pragma once

#include "scene/camera.h"
#include "scene/relief.h"
#include "scene/shader.h"

typedef enum Blend {
  BLEND_ALPHA,
  BLEND_ADD,
  BLEND_MULTIPLY,
  BLEND_SCREEN,
  BLEND_SUBTRACT,
  BLEND_OPAQUE,
} Blend;

typedef enum Map { MAP_COLOR, MAP_NORMAL, MAP_EMISSIVE, MAP_HEIGHT, MAP_BACK, MAP_COUNT } Map;

typedef enum Search { SEARCH_AUTO, SEARCH_BINARY, SEARCH_PARALLAX, SEARCH_CONE } Search;
typedef enum VolumeShape { VOLUME_FROM_MAPS, VOLUME_SPHERE } VolumeShape;
typedef enum Shading { SHADING_FLAT, SHADING_PARTICLE, SHADING_SPHERE, SHADING_BLENDED } Shading;
typedef enum Back { BACK_FLAT, BACK_MIRROR } Back;

// Whether sprites hide what is behind them, and so need no sorting.
typedef enum Solidity {
  SOLID_UNKNOWN,
  SOLID_NEVER,
  SOLID_UNLESS_FADED,
  SOLID_FEATHERED, // the same, but with a smooth edge that blends with the other solids
  SOLID_ALWAYS,
} Solidity;

typedef struct MaterialSettings {
  Texture *maps[MAP_COUNT];
  Choice lit;
  Color specular;
  float shininess, emissive_intensity, cutout;
  Blend blend;
  vec2s tile;
  // Smoke, fire and haze
  Shading shading;
  float roundness, translucency, soft_edges, distortion;
  bool frame_blend;
  // Relief
  VolumeShape shape;
  float depth, depth_pivot, shadow_softness;
  Search search;
  int steps, refine_steps;
  // Glass
  float ior; // zero if it is not glass
  float opacity, fresnel, dispersion;
  Color tint;
  Back back;
  // The user's own
  Shader *shader;
  UniformValue uniforms[UNIFORMS_MAX];
} MaterialSettings;

typedef struct Material {
  Shared shared;
  MaterialSettings settings;
  size_t users;       // sprites and emitters in the scene
  uint32_t first_use; // orders things at one depth; zero until the material has a user
  bool listed;        // in the scene's materials
  bool is_soft_dot;   // its texture is the default of emitters
  // The renderer keeps these.
  Relief *relief;
  Solidity solidity;
  int rank;     // see rank_materials in render/draw_list.c
  bool blended; // in this frame, something translucent has it
} Material;

Material *material_create(void);
Material *material_of_soft_dot(void);
void material_change(Material *material, const MaterialSettings *settings);

bool material_is_lit(const Material *material);
bool material_is_tiled(const Material *material);
bool material_is_glass(const Material *material);
// It has thickness: relief, a sphere or glass.
bool material_is_volume(const Material *material);
// Its back is its front turned over, which doubles its thickness.
bool material_is_mirrored(const Material *material);
// Of a volume, as fractions of a sprite's width: how thick it is, and how far it stands out in
// front of the sprite's position.
float material_thickness(const Material *material);
float material_rise(const Material *material);
// Its settings make each pixel either covered or untouched, whatever its texture holds.
bool material_has_hard_edges(const Material *material);
// The map whose frames give a sprite its shape and its frame names. NULL if there are no maps.
const Texture *material_leading_map(const Material *material, Map *which);
// A map with fewer frames than this repeats them.
int material_frame_count(const Material *material);
