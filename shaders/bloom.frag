// One step of the bloom. STEP is as the passes in src/render/output.h.
#include "color.glsl"

uniform sampler2D source;
uniform vec2 viewport;
uniform float threshold;

out vec4 result;

const int GLARE = 1, DOUBLE = 3;

// What is above the threshold, with a soft knee. One stray pixel must not light up the picture.
vec3 glare(vec3 light) {
  light = any(isnan(light)) ? vec3(0) : clamp(light, 0.0, 256.0);
  float level = max(light.r, max(light.g, light.b)), knee = max(threshold * 0.5, 1e-4);
  float soft = clamp(level - threshold + knee, 0.0, 2.0 * knee);
  return light * max(soft * soft / (4.0 * knee), level - threshold) / max(level, 1e-4);
}

// Four filtered taps: a box of 4 x 4 texels on the way down, and a tent on the way up.
void main() {
  vec2 uv = gl_FragCoord.xy / viewport;
  vec2 reach = (STEP == DOUBLE ? 0.75 : 1.0) / vec2(textureSize(source, 0));
  vec3 sum = vec3(0);
  for (int i = 0; i < 4; i++) {
    vec3 tap = textureLod(source, uv + reach * (vec2(i & 1, i >> 1) * 2.0 - 1.0), 0.0).rgb;
    sum += STEP == GLARE ? glare(picture_to_linear(tap)) : tap;
  }
  result = vec4(sum / 4.0, 1);
}
