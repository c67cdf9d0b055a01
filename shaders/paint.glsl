// What a material looks like at one point, whether on a flat sprite or in a volume.
#include "color.glsl"
#include "lighting.glsl"
#include "maps.glsl"
#include "sky.glsl"
#if TERRAIN || WATER
// They have no quad, and use only the first frame.
#define SHAPED 0
struct Land {
  vec4 tint;
  int frame;
  float lived;
};
const Land surface = Land(vec4(1), 0, 0.0);
#else
#define VARYING in
#include "varyings.glsl"

uniform vec2 tile;
#endif
uniform float cutout, emissive_intensity, depth_bias;

#if FRAME_BLEND
#define READ_FRAMES(name, uv, footprint) mix(READ(name, surface.frame, uv, footprint), READ(name, surface.next_frame, uv, footprint), surface.fade)
#else
#define READ_FRAMES(name, uv, footprint) READ(name, surface.frame, uv, footprint)
#endif

#if SHAPED
// A map's x and y follow the image, so rotation and flips need no other care.
vec3 from_image_axes(vec3 mapped) {
  mat3 axes = mat3(normalize(surface.right), normalize(surface.up), surface.normal);
  return normalize(axes * mapped + surface.normal * 1e-6);
}
#endif

#if CUSTOM
#include "custom.glsl"
#else
#define customise(texel, normal, glow, uv, footprint, point)
#endif

// From a premultiplied texel to a tinted one, with the material's holes cut.
vec4 tinted(vec4 texel) {
  if (CUTOUT || OPAQUE) texel = vec4(straight(texel), 1);
  return texel * (OPAQUE ? vec4(straight(surface.tint), 1) : surface.tint);
}

vec4 lit(vec4 color, vec3 point, vec3 normal) {
  Shading shading = shade(point, normal);
  vec3 light = picture_to_linear(straight(color)) * shading.diffuse + shading.gloss;
  return vec4(linear_to_picture(light) * color.a, color.a);
}

uniform vec2 pass_range;

// In place of a colour: the normal, or the nearness, where that colour would cover. Added light
// covers as much as it is bright.
vec4 as_data(vec4 color, vec3 point, vec3 normal) {
  float alpha = clamp(fog_covers ? color.a : max(color.r, max(color.g, color.b)), 0.0, 1.0);
  float nearness = clamp((pass_range.y + point.z) / (pass_range.y - pass_range.x), 0.0, 1.0);
  return vec4(DEPTH_PASS ? vec3(nearness) : normal, 1) * alpha;
}

vec3 emission(vec2 uv, mat2 footprint) {
  vec3 mapped = has_emissive_map ? READ_FRAMES(emissive, uv, footprint).rgb : vec3(EMISSIVE_OVER_LIFE);
#if EMISSIVE_OVER_LIFE
  mapped *= surface.glow;
#endif
  return mapped * emissive_intensity;
}
