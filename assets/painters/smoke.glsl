// Marches through a billowing ball. Gives its normals, or its shade in red and its alpha in green.
uniform vec2 grid;
uniform bool shows_normals;

// Each octave goes round a circle of its own through the noise, so the animation loops.
float billows(vec3 p, float angle) {
  float sum = 0.0, weight = 1.0;
  for (int octave = 0; octave < 4; octave++) {
    float turn = angle + 2.1 * float(octave);
    sum += weight * (abs(noise(p + (0.35 + 0.15 * float(octave)) * vec3(cos(turn), sin(turn), 0))) - 0.22);
    p = 2.1 * p.yzx + 7.3;
    weight *= 0.52;
  }
  return sum;
}

float inside(vec3 p, float angle) { return 0.66 - length(p) + 0.42 * billows(p * 1.35 + 3.7, angle); }

void surface(inout Surface s) {
  vec2 cell = floor(s.uv * grid), place = (fract(s.uv * grid) * 2.0 - 1.0) * vec2(1, -1);
  float angle = (cell.x + cell.y * grid.x) / 64.0 * 6.28319, clear = 1.0, shade = 1e-3;
  vec3 normal = vec3(0, 0, 0.05);
  for (float z = 0.95; z > -0.6; z -= 0.05) {
    vec3 p = vec3(place, z);
    float depth = inside(p, angle), taken = clear * (1.0 - exp(-0.5 * smoothstep(-0.1, 0.3, depth)));
    if (shows_normals)
      normal += taken * normalize(depth - vec3(inside(p + vec3(0.03, 0, 0), angle), inside(p + vec3(0, 0.03, 0), angle),
                                               inside(p + vec3(0, 0, 0.03), angle)));
    shade += taken * mix(0.55, 1.0, smoothstep(-0.1, 0.1, depth - 0.66 + length(p)));
    clear -= taken;
  }
  float alpha = (1.0 - clear) * smoothstep(1.0, 0.72, length(place));
  vec3 values = shows_normals ? normalize(normal) * 0.5 + 0.5 : vec3(shade / (1.001 - clear), alpha, 0);
  s.albedo = mix(pow((values + 0.055) / 1.055, vec3(2.4)), values / 12.92, lessThan(values, vec3(0.04045)));
}
