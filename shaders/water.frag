#include "paint.glsl"
#include "waves.glsl"

uniform sampler2D backdrop_color, backdrop_depth, reflection;
uniform bool has_reflection;
uniform vec3 deep_color, absorbed;
uniform float clarity, reflectance, refraction, foam_depth, bump, texture_size;
uniform vec2 texture_origin, large_origin;

in vec3 offset, bottom;

out vec4 result;

const float LARGE_SCALE = 2.7;

// Two copies of the bump map drift across each other. They are turned into the frame of the wave.
vec3 bumped(vec3 normal, vec2 uv, mat2 footprint) {
  if (!has_normal_map) return normal;
  vec2 large = (offset.xz + large_origin) / (texture_size * LARGE_SCALE);
  vec3 mapped = READ(normal, 0, uv, footprint).xyz + READ(normal, 0, large, footprint / LARGE_SCALE).xyz - 1.0;
  vec3 north = normalize(cross(cross(normal, vec3(0, 0, -1)), normal));
  return normalize(mat3(cross(north, normal), north, normal) * vec3(mapped.xy * bump, mapped.z));
}

// How far a ray goes on from the surface before it meets something.
float distance_behind(vec2 pixel, vec3 point) {
  float stored = textureLod(backdrop_depth, pixel, 0.0).x;
  return stored < 1.0 ? (view_depth(stored) + point.z) / towards_eye(point).z : 1e4;
}

// A shift that would bring in something from above the surface is not made.
vec3 seen_below(vec2 pixel, vec2 shift, vec3 point, float straight_through, vec3 deep) {
  vec2 shifted = pixel + shift * refraction * min(straight_through, 2.0) / (pixel_size_at(point) * viewport);
  float through = distance_behind(shifted, point);
  if (through < 0.0) shifted = pixel, through = straight_through;
  float share = max(through, 0.0) / clarity;
  vec3 bottom_light = picture_to_linear(textureLod(backdrop_color, shifted, 0.0).rgb);
  return mix(deep, bottom_light * pow(max(absorbed, 1e-4), vec3(share)), exp(-share));
}

vec3 seen_above(vec2 pixel, vec2 shift, vec3 normal, vec3 to_eye) {
  vec3 way = reflect(-to_eye, normal);
  return picture_to_linear(has_reflection ? textureLod(reflection, pixel + shift * 0.2, 0.0).rgb
                                          : sky_towards(vec3(way.x, abs(way.y), way.z)));
}

float foam_at(float depth, vec2 uv, mat2 footprint) {
  float pattern = has_color_map ? READ(color, 0, uv, footprint).a : 0.5;
  float near = foam_depth > 0.0 ? 1.0 - clamp(depth / foam_depth, 0.0, 1.0) : 0.0;
  return smoothstep(0.0, 0.45, pattern + near - 1.0) * 0.9;
}

void main() {
  vec2 uv = (offset.xz + texture_origin) / texture_size, pixel = gl_FragCoord.xy / viewport;
  mat2 footprint = mat2(dFdx(uv), dFdy(uv));
  vec3 point = mat3(world_to_eye) * offset, to_eye = towards_eye(point) * mat3(world_to_eye);
  vec2 slope = waves_at(offset.xz, bottom, 2.0 * texture_size * length(footprint[1])).yz;
  // Water is seen at a slant, where the mipmap for a pixel's long side would blur it all.
  footprint *= 0.4;
  vec3 normal = bumped(normalize(vec3(-slope.x, 1, -slope.y)), uv, footprint);
  vec2 shift = (mat3(world_to_eye) * vec3(normal.x, 0, normal.z)).xy;
  Shading shading = Shading(vec3(1), vec3(0));
  if (LIT != 0) shading = shade(point, mat3(world_to_eye) * normal);
  float through = distance_behind(pixel, point), depth = through * abs(to_eye.y);
  // From beneath, what is behind the surface is air.
  bool from_below = to_eye.y < 0.0 && offset.y > 0.0;
  vec3 light = seen_below(pixel, shift, point, through, deep_color * shading.diffuse);
  float edge = smoothstep(0.0, 0.06, depth), slant = pow(1.0 - clamp(dot(normal, to_eye), 0.0, 1.0), 5.0);
  // Next to what stands in the water, a shift would part it from its reflection.
  light = mix(light, seen_above(pixel, shift * min(through, 1.0), normal, to_eye), mix(reflectance, 1.0, slant) * edge) + shading.gloss * edge;
  light = mix(light, shading.diffuse * 0.9, foam_at(depth, uv, footprint) * edge);
  if (from_below)
    light = mix(deep_color, picture_to_linear(textureLod(backdrop_color, pixel + shift * 0.1, 0.0).rgb) * absorbed, -to_eye.y);
  result = DATA_PASS != 0 ? as_data(vec4(1), point, mat3(world_to_eye) * normal)
                          : fogged(vec4(linear_to_picture(light), 1), point);
}
