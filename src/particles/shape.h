// Where particles are born and which way they set off. Points are spread evenly.
#pragma once

#include "base/memory.h"
#include "base/random.h"
#include "base/vector.h"
#include "image/image.h"

typedef enum ShapeType {
  SHAPE_POINT,
  SHAPE_LINE,
  SHAPE_CIRCLE,
  SHAPE_RING,
  SHAPE_DISC,
  SHAPE_BOX,
  SHAPE_SPHERE,
  SHAPE_HEMISPHERE,
  SHAPE_CONE,
  SHAPE_IMAGE,
} ShapeType;

// An image, ready for drawing pixels from it in proportion to their alpha.
typedef struct Stencil {
  Shared shared;
  Image *image;
  uint32_t *pixels; // those that are not clear
  double *totals;   // of their alpha, up to and including each
  size_t count;
} Stencil;

Stencil *stencil_create(Image *image, Error *error);

// Centred on the emitter; a cone has its tip there.
typedef struct Shape {
  ShapeType type;
  vec3s size, axis; // a zero axis stands for the shape's usual one
  float radius, inner_radius, height, length, width;
  bool surface, colors;
  Stencil *stencil;
} Shape;

// Three unit vectors at right angles.
typedef struct Axes {
  vec3s side, up, ahead;
} Axes;

typedef struct Dice {
  uint32_t stream, draws;
} Dice;

static inline float dice_roll(Dice *dice) { return random_unit(dice->stream, dice->draws++); }

typedef struct Spot {
  vec3s offset;
  vec3s normal; // outwards; zero if the shape has none there
  Color color;
} Spot;

Axes axes_around(vec3s direction);
Axes shape_axes(const Shape *shape, vec3s direction);
Spot shape_spot(const Shape *shape, const Axes *axes, Dice *dice);

// A unit vector on the cap around `axes->ahead` whose rim has the given 1 - cos(half angle).
vec3s direction_on_cap(const Axes *axes, float cap_height, Dice *dice);
