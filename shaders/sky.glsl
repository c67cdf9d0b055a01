// The sky, and the fog that fades things into it. Directions are in the world.
#include "color.glsl"
#include "view.glsl"

uniform vec3 sky_zenith, sky_horizon; // both are the background if there is no sky
uniform vec3 sun_direction, sun_color;
uniform vec2 fog_range;
uniform bool fog_covers; // false for blends that only add or take away, which fade instead

// Without the sun's own disc. Below the horizon it stays as it is there.
vec3 sky_towards(vec3 direction) {
  float low = 1.0 - max(direction.y, 0.0), near_sun = max(dot(direction, sun_direction), 0.0);
  near_sun *= near_sun, near_sun *= near_sun, near_sun *= near_sun, low *= low;
  float close = near_sun * near_sun * near_sun * near_sun;
  vec3 glow = sun_color * (0.16 * near_sun * low + 0.25 * close * close * close);
  return linear_to_picture(mix(sky_zenith, sky_horizon, low * low) + glow);
}

// Of a premultiplied colour at a point in eye space. Distance is taken across the ground.
vec4 fogged(vec4 color, vec3 point) {
  if (!FOG) return color;
  vec3 way = point * mat3(world_to_eye);
  float share = smoothstep(fog_range.x, fog_range.y, length(way.xz));
  vec3 haze = sky_towards(-towards_eye(point) * mat3(world_to_eye));
  return mix(color, fog_covers ? vec4(haze, 1) * color.a : vec4(0), share);
}
