// Vectors and matrices come from cglm's struct API: vec3s, mat4s and the glms_ functions.
#pragma once

#include <cglm/struct.h>

#define VEC3(x, y, z) ((vec3s){{(x), (y), (z)}})

static inline bool vec3_is_zero(vec3s v) { return v.x == 0 && v.y == 0 && v.z == 0; }

// Unlike cglm's, this keeps the direction of very short and very long vectors.
static inline vec3s vec3_unit(vec3s v) {
  double length = sqrt((double)v.x * v.x + (double)v.y * v.y + (double)v.z * v.z);
  return length > 0 ? VEC3((float)(v.x / length), (float)(v.y / length), (float)(v.z / length)) : v;
}
