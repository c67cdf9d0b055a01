// Writes the outputs of one vertex. All three primitives end here.
#include "quad.glsl"
#include "view.glsl"
#define VARYING out
#include "varyings.glsl"

void pass_on(Quad quad) {
  surface.tint = quad.tint;
  surface.frame = quad.frame;
#if LIT
  surface.centre = quad.centre;
  surface.right = quad.right;
  surface.up = quad.up;
  surface.normal = quad.normal;
#endif
}

#if !POINT
// Corners 0 to 3 make a triangle strip.
vec2 corner_uv(int corner) { return vec2(corner & 1, corner >> 1); }

void write_corner(Quad quad, vec2 uv) {
  vec3 point = quad.centre + quad.right * (uv.x - 0.5) + quad.up * (0.5 - uv.y);
  gl_Position = projection * vec4(point, 1);
  surface.uv = uv;
  pass_on(quad);
}
#endif
