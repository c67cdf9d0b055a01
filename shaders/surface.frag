// The colour of a flat sprite or particle. What a material does not use is compiled out.
#include "mask.glsl"
#include "paint.glsl"

uniform float roundness, soft_edges, distortion;
uniform sampler2D solid_depths;

out vec4 result;

vec2 place_on_quad() {
#if POINT
  return mat2(surface.pixels_to_uv) * (gl_FragCoord.xy - surface.middle) + 0.5;
#else
  return surface.uv;
#endif
}

#if SHAPED
vec3 point_at(vec2 place) {
  if (RIBBON != 0) return surface.centre;
  return surface.centre + surface.right * (place.x - 0.5) + surface.up * (0.5 - place.y);
}

// Of a ball that fills the quad, in the image's axes.
vec3 ball_normal(vec2 place) {
  vec2 across = vec2(2, -2) * (place - 0.5);
  return vec3(across, sqrt(max(1.0 - dot(across, across), 0.0)));
}

// A normal map leans whatever normal the shading gives, as it would a flat sprite's.
vec3 normal_at(vec2 place, vec2 uv, mat2 footprint) {
  vec3 mapped = has_normal_map ? READ_FRAMES(normal, uv, footprint).xyz * 2.0 - 1.0 : vec3(0, 0, 1);
  if (!ROUND && PARTICLE_NORMALS == 0) return has_normal_map ? from_image_axes(mapped) : surface.normal;
  vec3 normal = ROUND ? from_image_axes(ball_normal(place)) : vec3(0);
#if PARTICLE_NORMALS
  vec3 own = surface.own_normal;
  normal = normalize(own * inversesqrt(dot(own, own) + 1e-9) + roundness * normal + surface.normal * 1e-6);
#endif
  return normalize(normal * max(mapped.z, 1e-3) + normalize(surface.right) * mapped.x + normalize(surface.up) * mapped.y);
}

// As a fraction of the picture. Without a normal map it pushes outwards from the middle.
vec2 haze_shift(vec2 place, vec2 uv, mat2 footprint) {
  vec2 push = has_normal_map ? READ_FRAMES(normal, uv, footprint).xy * 2.0 - 1.0 : ball_normal(place).xy;
  vec2 way = normalize(surface.right).xy * push.x + normalize(surface.up).xy * push.y;
  return -way * distortion / (pixel_size_at(surface.centre) * viewport);
}
#endif

vec4 color_at(vec2 uv, mat2 footprint) {
#if MASK
  float alpha = read_mask(surface.level, uv);
#if FRAME_BLEND
  alpha = mix(alpha, read_mask(surface.level + vec2(surface.next_start, 0), uv), surface.fade);
#endif
  return vec4(mask_color, 1) * alpha;
#else
  return has_color_map ? READ_FRAMES(color, uv, footprint) : vec4(1);
#endif
}

// Fades where it comes near a solid behind it, or near the camera.
float softness() {
  float own = view_depth(gl_FragCoord.z);
  float behind = view_depth(texelFetch(solid_depths, ivec2(gl_FragCoord.xy), 0).x);
  return smoothstep(0.0, soft_edges, is_orthographic() ? behind - own : min(behind - own, own - view_depth(0.0)));
}

void main() {
  vec2 place = place_on_quad(), uv = TILED ? place * tile : place;
  mat2 footprint = mat2(dFdx(uv), dFdy(uv));
  vec4 texel = color_at(uv, footprint);
  vec3 glow = emission(uv, footprint);
#if SHAPED
  vec3 point = point_at(place), normal = normal_at(place, uv, footprint);
  customise(texel, normal, glow, uv, footprint, point);
#endif
  result = tinted(texel);
#if LIT
  result = lit(result, point, normal);
#endif
  result.rgb += glow * result.a;
  if (FOG) result = fogged(result, point_behind(gl_FragCoord.xyz));
#if SHAPED
  if (DATA_PASS != 0 && HAZE == 0) result = as_data(result, point, normal);
  if (HAZE != 0) result = vec4(haze_shift(place, uv, footprint) * result.a, 0, 0);
#endif
  if (SOFT_EDGES) result *= softness();
#if PLANE_DEPTH
  gl_FragDepth = dot(surface.plane, vec3(gl_FragCoord.xy / viewport - 0.5, 0.5)) + 0.5 + depth_bias;
#endif
  // Zero changes nothing in any blend mode, and unlike a discard it keeps early depth tests.
  bool is_outside = POINT != 0 ? max(abs(place.x - 0.5), abs(place.y - 0.5)) > 0.5 : max(place.x, place.y) >= 1.0;
  if (MAY_OVERHANG && is_outside) result = vec4(0);
  if (CUTOUT && texel.a < cutout) discard;
  if (POINT != 0 && !MAY_OVERHANG && is_outside) discard;
}
