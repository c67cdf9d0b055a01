// The colour of a flat sprite or particle. What a material does not use is compiled out.
#include "paint.glsl"

out vec4 result;

vec2 place_on_quad() {
#if POINT
  return mat2(surface.point_to_uv) * (gl_PointCoord - 0.5) + 0.5;
#else
  return surface.uv;
#endif
}

#if LIT || CUSTOM
vec3 normal_at(vec2 uv, mat2 footprint) {
  if (!has_normal_map) return surface.normal;
  return from_image_axes(READ(normal, surface.frame, uv, footprint).xyz * 2.0 - 1.0);
}
#endif

void main() {
  vec2 place = place_on_quad(), uv = TILED ? place * tile : place;
  mat2 footprint = mat2(dFdx(uv), dFdy(uv));
  vec4 texel = has_color_map ? READ(color, surface.frame, uv, footprint) : vec4(1);
  vec3 glow = emission(uv, footprint);
#if LIT || CUSTOM
  vec3 point = surface.centre + surface.right * (place.x - 0.5) + surface.up * (0.5 - place.y);
  vec3 normal = normal_at(uv, footprint);
  customise(texel, normal, glow, uv, footprint, point);
#endif
  result = tinted(texel);
#if LIT
  result = lit(result, point, normal);
#endif
  result.rgb += glow * result.a;
  #if PLANE_DEPTH
  gl_FragDepth = dot(surface.plane, vec3(gl_FragCoord.xy / viewport - 0.5, 0.5)) + 0.5 + depth_bias;
#endif
  // Zero changes nothing in any blend mode, and unlike a discard it keeps early depth tests.
  if (MAY_OVERHANG && max(place.x, place.y) >= 1.0) result = vec4(0);
  if (CUTOUT && texel.a < cutout) discard;
  if (POINT != 0 && any(greaterThan(abs(place - 0.5), vec2(0.5)))) discard;
}
