// Fills new particles from an emitter's settings. What a particle gets depends on the key and its
// id alone, so not on the frame rate or on the thread that made it.
#pragma once

#include "particles/pool.h"
#include "particles/shape.h"

typedef struct Range {
  float min, max;
} Range;

enum { FIELD_NAME_SIZE = 32 };

typedef struct CustomFields {
  int count;
  char names[CUSTOM_FIELDS_MAX][FIELD_NAME_SIZE];
  float defaults[CUSTOM_FIELDS_MAX];
} CustomFields;

typedef enum NormalSource { NORMALS_FROM_SURFACE, NORMALS_FROM_VELOCITY } NormalSource;

typedef struct BirthSettings {
  Shape shape;
  vec3s direction;
  float spread, outward, inherit;
  bool inherit_color;
  NormalSource normals;
  Range life, speed, size, rotation, spin, frame;
  int animations, animation_length;
  Color color;
  CustomFields fields;
} BirthSettings;

// What a particle is born of: the emitter at one moment, or another particle.
typedef struct Origin {
  vec3s place, velocity;
  Color color;
  float age; // that the newborn has by the end of the step
} Origin;

// Particles with an origin each, or else born at even intervals along a straight line.
typedef struct Brood {
  size_t count;
  int64_t first_id;
  uint32_t key;
  const Origin *origins;
  Origin first;
  vec3s stride;
  const mat3s *turn; // of the shape and the direction; may be NULL
} Brood;

// The pool must have room.
void birth_append(Pool *pool, const BirthSettings *settings, const Brood *brood, Workers *workers);
