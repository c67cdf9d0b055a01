// A value or a colour over a particle's life, sampled so that drawing need not search its keys.
#pragma once

#include "base/color.h"
#include "base/shared.h"

// Evenly spaced keys fall on samples, for most numbers of keys.
enum { CURVE_KEYS_MAX = 16, CURVE_SEGMENTS = 120 };

typedef struct CurveKey {
  float time;
  Color value;   // a number is in all four channels
  char ease[24]; // of the way to this key; empty for a straight one
} CurveKey;

typedef struct Curve {
  Shared shared;
  bool is_timed; // the keys were given with their times
  int key_count;
  CurveKey keys[CURVE_KEYS_MAX];
  Color samples[CURVE_SEGMENTS + 1];
  float peak; // of the samples' first channel
} Curve;

Curve *curve_create(void);
// The nearest sample; white for a NULL curve.
Color curve_at(const Curve *curve, float share);
