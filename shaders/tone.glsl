// From any amount of linear light to what a display can show.

const int TONE_REINHARD = 1, TONE_ACES = 2, TONE_SOFT = 3; // as in src/scene/camera.h

// Krzysztof Narkowicz's fit to the ACES curve.
vec3 aces(vec3 light) {
  light *= 0.6;
  return light * (2.51 * light + 0.03) / (light * (2.43 * light + 0.59) + 0.14);
}

// Leaves art below the shoulder as it was painted. Above it, each channel eases into 1, and very
// bright light spills into the other channels, as it does on film.
vec3 soft_shoulder(vec3 light) {
  const float SHOULDER = 0.6;
  light += 0.04 * max(max(light.r, max(light.g, light.b)) - 1.0, 0.0);
  vec3 over = max(light - SHOULDER, 0.0);
  return min(light, SHOULDER) + (1.0 - SHOULDER) * over / (over + 1.0 - SHOULDER);
}

vec3 tone_mapped(vec3 light, int mapping) {
  if (mapping == TONE_REINHARD) return light / (1.0 + light);
  return mapping == TONE_ACES ? aces(light) : mapping == TONE_SOFT ? soft_shoulder(light) : light;
}
