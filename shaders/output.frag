// From the picture as it was blended to straight alpha, in sRGB unless it holds normals or depths.
#include "color.glsl"
#include "tone.glsl"

uniform sampler2D picture, haze, bloom;
uniform float bloom_strength, exposure;
uniform int tone_mapping, samples; // of the picture's pixels along a side of one of the output's
uniform ivec2 rows; // the picture's row for the output's first, and the step to the next

out vec4 result;

vec4 seen_at(ivec2 pixel) {
  vec2 uv = (vec2(pixel) + 0.5) / vec2(textureSize(picture, 0));
  if (HAZE) uv += texelFetch(haze, pixel, 0).xy;
  vec4 color = HAZE ? textureLod(picture, uv, 0.0) : texelFetch(picture, pixel, 0);
  if (!GRADED) return color;
  vec3 light = picture_to_linear(clamp(color.rgb, 0.0, 1e4));
  if (BLOOM) light += bloom_strength * textureLod(bloom, uv, 0.0).rgb;
  return vec4(linear_to_picture(tone_mapped(light * exposure, tone_mapping)), color.a);
}

vec4 average_at(ivec2 pixel) {
  float least = NORMALS ? -1.0 : 0.0;
  if (!AVERAGED) return clamp(seen_at(pixel), least, 1.0);
  vec4 sum = vec4(0);
  for (int i = 0; i < samples * samples; i++)
    sum += clamp(seen_at(pixel * samples + ivec2(i % samples, i / samples)), least, 1.0);
  return sum / float(samples * samples);
}

// Where nothing covers it, a pixel faces the camera and is as far away as can be.
vec4 as_data(vec4 data) {
  float alpha = TRANSPARENT ? data.a : 1.0;
  if (DEPTHS) return vec4(data.rgb / max(alpha, 1e-9), alpha);
  return vec4(normalize(data.xyz + vec3(0, 0, alpha - data.a + 1e-9)) * 0.5 + 0.5001, alpha);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 color = average_at(ivec2(pixel.x, rows.x + rows.y * pixel.y));
  if (NORMALS || DEPTHS) {
    result = as_data(color);
    return;
  }
  float alpha = 1.0;
  if (TRANSPARENT) {
    // Added light covers nothing, but straight alpha cannot hold more light than it has alpha.
    float brightest = max(color.r, max(color.g, color.b));
    alpha = max(round(color.a * 255.0), ceil(brightest * 255.0 - 0.1)) / 255.0;
    alpha = brightest > 1e-4 ? max(alpha, 1.0 / 255.0) : alpha;
    color.rgb = alpha > 0.0 ? min(color.rgb / alpha, 1.0) : vec3(0);
  }
  result = vec4(LINEAR ? to_srgb(color.rgb) : color.rgb, alpha);
}
