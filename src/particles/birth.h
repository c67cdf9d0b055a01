// Fills new particles from an emitter's settings. What a particle gets depends on the key and its
// id alone, so not on the frame rate or on the thread that made it.
#pragma once

#include "base/color.h"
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

typedef struct BirthSettings {
  Shape shape;
  vec3s direction;
  float spread;
  Range life, speed, size, rotation, spin, frame;
  Color color;
  CustomFields fields;
} BirthSettings;

// Particles born at even intervals while the emitter moves in a straight line.
typedef struct Brood {
  size_t count;
  int64_t first_id;
  uint32_t key;
  vec3s first_place, stride;
} Brood;

// The pool must have room.
void birth_append(Pool *pool, const BirthSettings *settings, const Brood *brood, Workers *workers);
