// The surface shader is compiled once for each set of features that a scene uses.
#pragma once

#include "base/interner.h"
#include "gpu/program.h"
#include "scene/emitter.h"

// X(name). Shaders see each as a constant bool.
// clang-format off
#define FEATURES(X)                                                                                \
  X(LINEAR) X(ANIMATED) X(LEADING_PACKED) X(TILED) X(CUTOUT) X(OPAQUE) X(PIXEL_SIZED)              \
  X(MAY_OVERHANG) X(LAYERED) X(SOFT_EDGES) X(FOG) X(SHOALING) X(DEPTH_PASS)                                                         \
  X(SIZE_OVER_LIFE) X(COLOR_OVER_LIFE) X(SORTED) X(ALIGNED) X(CROSS_SECTION)                       \
  X(GLOSSY) X(PLAIN_LIGHTS) X(SPOTS) X(TRANSLUCENT) X(ROUND)                                       \
  X(BINARY) X(CONE) X(SOFT_SHADOWS) X(MADE_NORMALS) X(OUTLINED) X(SPHERE) X(MIRRORED) X(DISPERSION)

// Shaders see each of these as a macro that is 0 or 1, since they change what is declared.
#define SWITCHES(X)                                                                                \
  X(PARTICLES) X(PATH) X(RIBBON) X(POINT) X(PLANE_DEPTH) X(VOLUME) X(GLASS) X(HAZE) X(LIT)         \
  X(SHADOWS) X(CUSTOM) X(FRAME_BLEND) X(EMISSIVE_OVER_LIFE) X(PARTICLE_NORMALS)                    \
  X(CLIPPED) X(SKY) X(TERRAIN) X(WATER) X(DATA_PASS) X(MASK)
// clang-format on

typedef enum Feature {
#define X(name) FEATURE_##name,
  FEATURES(X) SWITCHES(X)
#undef X
} Feature;

typedef struct Variant {
  uint64_t features;          // one bit a Feature
  uint64_t code;              // a hash of the user's GLSL; zero if there is none
  uint32_t maps, packed_maps; // one bit a Map
  uint32_t uniforms; // one bit for each of the user's that is given, so that the rest keep their
                     // defaults
  uint32_t count, textured; // of a terrain's layers or a water's waves; one bit a layer
  Primitive primitive;
} Variant;

typedef struct Built {
  Program program;
  bool used; // since the last sweep
} Built;

// Renderers share these, so that a reload compiles nothing again.
typedef struct Variants {
  Shared shared;
  Interner known;
  Array(Built) built;
} Variants;

// Texture units. Each map takes two: its array, then its frame table.
enum { UNIT_RECORDS, UNIT_ORDER, UNIT_DETAILS, UNIT_HEADINGS, UNIT_CURVES, UNIT_MASK, UNIT_MAPS };
enum { UNIT_BACKDROP_COLOR = UNIT_MAPS + 2 * MAP_COUNT, UNIT_BACKDROP_DEPTH, UNIT_CUSTOM };
enum { UNIT_HEIGHTS = UNIT_CUSTOM + UNIFORM_TEXTURES_MAX, UNIT_REFLECTION, UNIT_LAYERS };

typedef struct MapUniforms {
  const char *name, *array, *table, *form;
} MapUniforms;

extern const MapUniforms map_uniforms[MAP_COUNT];

static inline void variant_set(Variant *variant, Feature feature, bool on) {
  variant->features |= (uint64_t)on << feature;
}

static inline bool variant_has(const Variant *variant, Feature feature) {
  return variant->features >> feature & 1;
}

// Either may be NULL.
typedef struct UserCode {
  const Shader *shader;
  const GlslKernel *path;
} UserCode;

Variants *variants_create(void);
// Frees the programs with a user's code that have not been used since the last call.
void variants_sweep(Variants *variants);
// The program is in use on return, and the pointer holds until the next call.
Program *variants_use(Variants *variants, const Variant *variant, UserCode code, Error *error);
