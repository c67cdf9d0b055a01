// The colour of a sprite or a particle. What a material does not use is compiled out.
#include "color.glsl"
#include "lighting.glsl"
#include "maps.glsl"
#define VARYING in
#include "varyings.glsl"

uniform vec2 tile;
uniform float cutout, emissive_intensity;

out vec4 result;

vec2 place_on_quad() {
#if POINT
  return mat2(surface.point_to_uv) * (gl_PointCoord - 0.5) + 0.5;
#else
  return surface.uv;
#endif
}

#if LIT
// The map's x and y follow the image, so rotation and flips need no other care.
vec3 normal_at(vec2 uv, mat2 footprint) {
  if (!has_normal_map) return surface.normal;
  vec3 mapped = READ(normal, surface.frame, uv, footprint).xyz * 2.0 - 1.0;
  mat3 axes = mat3(normalize(surface.right), normalize(surface.up), surface.normal);
  return normalize(axes * mapped + surface.normal * 1e-6);
}

vec4 lit(vec4 color, vec2 place, vec3 normal) {
  vec3 point = surface.centre + surface.right * (place.x - 0.5) + surface.up * (0.5 - place.y);
  vec3 light = shade(picture_to_linear(straight(color)), point, normal);
  return vec4(linear_to_picture(light) * color.a, color.a);
}
#endif

void main() {
  vec2 place = place_on_quad(), uv = TILED ? place * tile : place;
  mat2 footprint = mat2(dFdx(uv), dFdy(uv));
  vec4 texel = has_color_map ? READ(color, surface.frame, uv, footprint) : vec4(1);
  bool is_hole = CUTOUT && texel.a < cutout;
  if (CUTOUT || OPAQUE) texel = vec4(straight(texel), 1);
  result = texel * (OPAQUE ? vec4(straight(surface.tint), 1) : surface.tint);
#if LIT
  result = lit(result, place, normal_at(uv, footprint));
#endif
  if (has_emissive_map)
    result.rgb += READ(emissive, surface.frame, uv, footprint).rgb * emissive_intensity * result.a;
  // Zero changes nothing in any blend mode, and unlike a discard it keeps early depth tests.
  if (MAY_OVERHANG && max(place.x, place.y) >= 1.0) result = vec4(0);
  if (is_hole || (POINT != 0 && any(greaterThan(abs(place - 0.5), vec2(0.5))))) discard;
}
