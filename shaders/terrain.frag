// COUNT layers, of which those in TEXTURED have textures of their own.
#include "paint.glsl"

uniform vec4 layer_colors[COUNT + 1]; // with the height over which each fades in
uniform vec4 layer_ranges[COUNT + 1]; // of heights, and of slopes
uniform sampler2DArray layer_maps[TERRAIN_LAYERS_MAX];
uniform vec2 texture_origin;
uniform float texture_size;

in vec3 offset, ground_normal;

out vec4 result;

const float LARGE_SCALE = 7.0, SLOPE_BLEND = 0.16;

float within(float value, vec2 range, float blend) {
  return smoothstep(-0.5, 0.5, (value - range.x) / blend) * smoothstep(-0.5, 0.5, (range.y - value) / blend);
}

// `grain` roughens the layers' borders.
vec3 layered(vec3 base, vec2 uv, float slope, float grain) {
  vec3 albedo = base;
  for (int i = 0; i < COUNT; i++) {
    vec3 own = (TEXTURED >> i & 1) != 0 ? picture_to_linear(texture(layer_maps[i], vec3(uv, 0)).rgb) : base;
    float blend = layer_colors[i].a, height = offset.y + eye_position.y + grain * blend;
    float share = within(height, layer_ranges[i].xy, blend) * within(slope + grain * SLOPE_BLEND, layer_ranges[i].zw, SLOPE_BLEND);
    albedo = mix(albedo, own * layer_colors[i].rgb, share);
  }
  return albedo;
}

vec3 base_at(vec2 uv, mat2 footprint) {
  return has_color_map ? picture_to_linear(straight(READ(color, 0, uv, footprint))) : vec3(1);
}

// The texture's top is to the north, which is -z.
vec3 bumped(vec3 normal, vec2 uv, mat2 footprint) {
  if (!has_normal_map) return normal;
  vec3 mapped = READ(normal, 0, uv, footprint).xyz * 2.0 - 1.0;
  vec3 east = normalize(vec3(normal.y, -normal.x, 0));
  return normalize(mat3(east, cross(normal, east), normal) * mapped);
}

void main() {
  vec2 uv = (offset.xz + texture_origin) / texture_size;
  mat2 footprint = mat2(dFdx(uv), dFdy(uv));
  vec3 normal = normalize(ground_normal), base = base_at(uv, footprint);
  // The same texture, larger, varies the ground from place to place around its mean.
  float grain = has_color_map && COUNT > 0
      ? base_at(uv.yx / LARGE_SCALE, footprint / LARGE_SCALE).g / max(read_level(color_map, CELL_OF(color, 0), uv, 99.0).g, 0.01) - 1.0
      : 0.0;
  grain = LINEAR ? clamp(grain, -0.5, 0.5) : 0.0;
  vec4 texel = vec4(linear_to_picture(layered(base, uv, acos(min(normal.y, 1.0)), 3.0 * grain) * (1.0 + grain)), 1);
  vec3 point = mat3(world_to_eye) * offset, glow = emission(uv, footprint);
  normal = mat3(world_to_eye) * bumped(normal, uv, footprint);
  customise(texel, normal, glow, uv, footprint, point);
  result = vec4(straight(texel), 1);
#if LIT
  result = lit(result, point, normal);
#endif
  result = DATA_PASS != 0 ? as_data(result, point, normal) : fogged(result + vec4(glow, 0), point);
}
