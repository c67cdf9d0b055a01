// Vectors and matrices come from cglm's struct API: vec3s, mat4s and the glms_ functions.
#pragma once

#include <cglm/struct.h>

#define VEC3(x, y, z) ((vec3s){{(x), (y), (z)}})

static inline bool vec3_is_zero(vec3s v) { return v.x == 0 && v.y == 0 && v.z == 0; }

// A place with more digits than floats hold: `rest` is what rounding it to `near` left out.
typedef struct FarPoint {
  vec3s near, rest;
} FarPoint;

static inline double far_axis(FarPoint point, int axis) {
  return (double)point.near.raw[axis] + point.rest.raw[axis];
}

static inline void far_set(FarPoint *point, int axis, double value) {
  point->near.raw[axis] = (float)value;
  point->rest.raw[axis] = (float)(value - point->near.raw[axis]);
}

static inline vec3s far_between(FarPoint from, FarPoint to) {
  return glms_vec3_add(glms_vec3_sub(to.near, from.near), glms_vec3_sub(to.rest, from.rest));
}

static inline FarPoint far_moved(FarPoint point, vec3s by) {
  for (int axis = 0; axis < 3; axis++) far_set(&point, axis, far_axis(point, axis) + by.raw[axis]);
  return point;
}

// Unlike cglm's, this keeps the direction of very short and very long vectors.
static inline vec3s vec3_unit(vec3s v) {
  double length = sqrt((double)v.x * v.x + (double)v.y * v.y + (double)v.z * v.z);
  return length > 0 ? VEC3((float)(v.x / length), (float)(v.y / length), (float)(v.z / length)) : v;
}
