// Where particles are born and which way they set off. Points are spread evenly.
#pragma once

#include <stdbool.h>

#include "base/random.h"
#include "base/vector.h"

typedef enum ShapeType { SHAPE_POINT, SHAPE_BOX, SHAPE_SPHERE, SHAPE_CONE } ShapeType;

// Centred on the emitter; a cone has its tip there and opens along the emitter's direction.
typedef struct Shape {
  ShapeType type;
  vec3s size;
  float radius, height;
  bool surface;
} Shape;

// Three unit vectors at right angles.
typedef struct Axes {
  vec3s side, up, ahead;
} Axes;

typedef struct Dice {
  uint32_t stream, draws;
} Dice;

static inline float dice_roll(Dice *dice) { return random_unit(dice->stream, dice->draws++); }

Axes axes_around(vec3s direction);
vec3s shape_point(const Shape *shape, const Axes *axes, Dice *dice);

// A unit vector on the cap around `axes->ahead` whose rim has the given 1 - cos(half angle).
vec3s direction_on_cap(const Axes *axes, float cap_height, Dice *dice);
