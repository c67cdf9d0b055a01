// Marches through a flame. It burns in a thin sheet, which is brightest where it is seen edge on.
uniform vec2 grid;

float eddies(vec3 p) {
  p.xz += 0.5 * vec2(noise(p * 0.9 + 11.0), noise(p * 0.9 - 23.0));
  return noise(p) + 0.5 * noise(p * 2.1 + 5.0) + 0.22 * noise(p * 4.3 - 9.0);
}

// Two rising copies of the noise take turns, so the animation loops.
float rising(vec3 p, float phase) {
  const float CLIMB = 3.5;
  return eddies(p - vec3(0, CLIMB * phase, 0)) * cos(phase * 1.5708) +
         eddies(p - vec3(0, CLIMB * (phase - 1.0), 0)) * sin(phase * 1.5708);
}

void surface(inout Surface s) {
  vec2 cell = floor(s.uv * grid), place = (fract(s.uv * grid) * 2.0 - 1.0) * vec2(1, -1);
  float frame = cell.x + cell.y * grid.x, heat = 0.0;
  for (float z = -0.7; z < 0.7; z += 0.035) {
    vec3 p = vec3(place, z);
    float height = place.y * 0.5 + 0.5;
    float swirl = rising(p * vec3(2.1, 1.15, 2.1) + floor(frame / 64.0) * 17.3, fract(frame / 64.0));
    float fuel = 0.5 - length(vec3(p.x, (p.y + 0.15) * 0.72, p.z * 1.3)) + swirl * mix(0.25, 0.85, height);
    float off_sheet = (fuel - 0.1) / 0.05;
    heat += 0.085 * exp(-off_sheet * off_sheet) + 0.012 * smoothstep(0.0, 0.3, fuel);
  }
  heat *= smoothstep(1.0, 0.7, length(place)) * smoothstep(-0.9, -0.2, place.y);
  heat = 1.0 - exp(-1.5 * heat);
  s.albedo = vec3(pow(heat, 2.0), 0.62 * pow(heat, 3.6), 0.3 * pow(heat, 7.0));
}
