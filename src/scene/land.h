// Terrain and water. A scene has at most one of each.
#pragma once

#include "particles/system.h"
#include "scene/grid.h"
#include "scene/member.h"

enum { TERRAIN_LAYERS_MAX = 6, WAVES_MAX = 16 };

// Paints the ground that lies within both ranges.
typedef struct TerrainLayer {
  Color color;
  Texture *texture; // NULL for the material's
  Range height, slope;
  float blend; // the height over which it fades in
} TerrainLayer;

typedef struct TerrainLayers {
  int count;
  TerrainLayer items[TERRAIN_LAYERS_MAX];
} TerrainLayers;

typedef struct TerrainSettings {
  Grid grid;
  Material *material;
  TerrainLayers layers;
  float texture_size;
  bool visible;
  // Only scripts/land.lua reads these.
  int seed, octaves, height_index;
  float amplitude, base, scale, roughness, ridges;
} TerrainSettings;

// One level's normals and heights. They wrap round: a corner is at its place modulo the side.
typedef struct TerrainLevel {
  vec4s *texels;
  Corner first;  // of the square that they hold
  Range *bounds; // of the heights in each tile, which wrap round likewise
} TerrainLevel;

enum { TERRAIN_PROBES = 16 };

typedef struct Terrain {
  Member member;
  TerrainSettings settings;
  // Heights come from a rule that sets p.y, so they are compiled as a particle's would be.
  ParticleRule *rule;
  SystemSettings sample_settings;
  ParticleSystem samples;
  // See scene/streaming.h.
  TerrainLevel levels[LEVELS_MAX];
  int side, level_count; // zero until there are texels
  uint64_t version;      // grows when they are all made anew
  vec3s probes[TERRAIN_PROBES];
  FarPoint last_eye;
  bool is_stale;
  Shared *copy; // the renderer's
} Terrain;

typedef struct Wave {
  vec2s direction;
  float height, frequency, speed;
} Wave;

typedef struct Waves {
  int count;
  Wave items[WAVES_MAX];
} Waves;

typedef struct WaterSettings {
  Grid grid;
  Material *material;
  float level, shallows;
  Waves waves;
  Color color, tint;
  float clarity, reflectance, refraction, foam, bump, bump_size;
  vec2s flow;
  bool reflection, visible;
} WaterSettings;

typedef struct Water {
  Member member;
  WaterSettings settings;
} Water;

// In the shallows a wave's phase follows the depth, as it would on a beach of this slope.
#define BEACH_SLOPE 0.15F

Terrain *terrain_create(Scene *scene);
void terrain_add(Terrain *terrain, Scene *scene, const TerrainSettings *settings);
void terrain_change(Terrain *terrain, const TerrainSettings *settings);
void terrain_remove(Terrain *terrain);

Water *water_create(void);
void water_add(Water *water, Scene *scene, const WaterSettings *settings);
void water_change(Water *water, const WaterSettings *settings);
void water_remove(Water *water);

// The direction times the frequency.
static inline vec2s wave_vector(const Wave *wave) {
  return glms_vec2_scale(glms_vec2_normalize(wave->direction), wave->frequency);
}
