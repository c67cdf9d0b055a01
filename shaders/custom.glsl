// Calls a user's surface function, whose code comes last (src/scene/shader.h).

struct given_Surface {
  vec2 uv;
  vec3 position, view;
  float time, lived;
  vec3 albedo;
  float alpha;
  vec3 normal, emission;
};

void user_surface(inout given_Surface s);

uniform vec2 clock;
mat2 custom_footprint;

vec4 given_texture_at(vec2 uv) {
  vec4 texel = has_color_map ? READ(color, surface.frame, uv, custom_footprint) : vec4(1);
  return vec4(picture_to_linear(straight(texel)), texel.a);
}

#define given_sampler2D sampler2DArray

vec4 unmixed(vec4 texel) { return vec4(straight(texel), texel.a); }
vec4 given_texture(sampler2DArray map, vec2 uv) { return unmixed(texture(map, vec3(uv, 0))); }
vec4 given_texture(sampler2DArray map, vec2 uv, float bias) { return unmixed(texture(map, vec3(uv, 0), bias)); }
vec4 given_textureLod(sampler2DArray map, vec2 uv, float level) { return unmixed(textureLod(map, vec3(uv, 0), level)); }
vec4 given_texelFetch(sampler2DArray map, ivec2 at, int level) { return unmixed(texelFetch(map, ivec3(at, 0), level)); }
ivec2 given_textureSize(sampler2DArray map, int level) { return textureSize(map, level).xy; }

#include "noise.glsl"

float given_noise(vec3 p) { return smooth_noise(p); }
float given_noise(vec2 p) { return smooth_noise(vec3(p, NOISE_SLICE.y)); }
float given_noise(float x) { return smooth_noise(vec3(x, NOISE_SLICE)); }

// `texel` is premultiplied, as it was read; the rest is in eye space.
void customise(inout vec4 texel, inout vec3 normal, inout vec3 glow, vec2 uv, mat2 footprint, vec3 point) {
  mat3 turn = mat3(world_to_eye);
  custom_footprint = footprint;
  given_Surface s = given_Surface(uv, point * turn + eye_position, towards_eye(point) * turn,
                                  clock.x + clock.y, surface.lived, picture_to_linear(straight(texel)),
                                  texel.a, normal * turn, picture_to_linear(glow));
  user_surface(s);
  texel = vec4(linear_to_picture(max(s.albedo, 0.0)), 1) * clamp(s.alpha, 0.0, 1.0);
  normal = normalize(turn * s.normal + normal * 1e-6);
  glow = linear_to_picture(max(s.emission, 0.0));
}
