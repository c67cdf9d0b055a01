// Writes the outputs of one vertex. All three primitives end here.
#include "mask.glsl"
#include "quad.glsl"
#include "view.glsl"
#define VARYING out
#include "varyings.glsl"

uniform vec2 depth_range; // see src/render/layers.h

const vec4 NOWHERE = vec4(2, 2, 2, 1);

bool is_in_layer(Quad quad) {
  if (!LAYERED) return true;
  float deepest = -quad.centre.z;
  if (PARTICLES == 0)
    deepest += (abs(quad.right.z) + abs(quad.up.z)) / 2.0 + max(quad.normal.z * quad.thickness, 0.0);
  return deepest >= depth_range.x && deepest < depth_range.y;
}

void pass_on(Quad quad) {
  if (!is_in_layer(quad)) gl_Position = NOWHERE;
  clip_at_water();
  surface.tint = quad.tint;
  surface.frame = quad.frames.now;
#if MASK
  surface.level = mask_level(vec2(length(quad.right), length(quad.up)) / pixel_size_at(quad.centre), quad.frames.now);
#endif
#if FRAME_BLEND
  surface.next_start = MASK != 0 ? mask_start(quad.frames.next) - mask_start(quad.frames.now) : 0.0;
  surface.next_frame = quad.frames.next;
  surface.fade = quad.frames.fade;
#endif
#if EMISSIVE_OVER_LIFE
  surface.glow = quad.glow;
#endif
#if PARTICLE_NORMALS
  surface.own_normal = quad.own_normal;
#endif
#if CUSTOM
  surface.lived = quad.lived;
#endif
#if PLANE_DEPTH
  surface.plane = quad.plane;
#endif
#if SHAPED
  surface.centre = quad.centre;
  surface.right = quad.right;
  surface.up = quad.up;
  surface.normal = quad.normal;
  surface.thickness = quad.thickness;
#endif
}

// Corners 0 to 3 make a triangle strip.
vec2 corner_uv(int corner) { return vec2(corner & 1, corner >> 1); }

#if VOLUME
// A volume is covered by the faces of its box that the eye sees: at most one on each axis. From
// inside the box, the first face is the whole picture.
void write_face_corner(Quad quad, int face, vec2 uv) {
  mat3 edges = mat3(quad.right, quad.up, quad.normal * quad.thickness);
  vec3 middle = quad.centre - edges[2] / 2.0;
  vec3 eye = (is_orthographic() ? vec3(0, 0, 1e9) : -middle) * edges;
  vec3 sizes = vec3(dot(edges[0], edges[0]), dot(edges[1], edges[1]), dot(edges[2], edges[2]));
  bvec3 seen = greaterThan(abs(eye), sizes / 2.0);
  vec3 place = face == 0 ? vec3(0, uv) : face == 1 ? vec3(uv.x, 0, uv.y) : vec3(uv, 0);
  place[face] = step(0.0, eye[face]);
  gl_Position = seen[face] ? projection * vec4(middle + edges * (place - 0.5), 1) : NOWHERE;
  if (!any(seen) && face == 0) gl_Position = vec4(uv * 2.0 - 1.0, 0, 1);
  if (sizes.x * sizes.y == 0.0) gl_Position = NOWHERE;
  pass_on(quad);
}
#elif !POINT
void write_corner(Quad quad, vec2 uv) {
  vec3 point = quad.centre + quad.right * (uv.x - 0.5) + quad.up * (0.5 - uv.y);
  gl_Position = projection * vec4(point, 1);
  surface.uv = uv;
  pass_on(quad);
}
#endif
