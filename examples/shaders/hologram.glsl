// A figure of light: bright where its surface turns away, with scan lines that climb it.
uniform vec3 color = vec3(0.05, 0.5, 1);

void surface(inout Surface s) {
  float rim = pow(1.0 - abs(dot(s.normal, s.view)), 1.5);
  float lines = 0.7 + 0.3 * sin(s.position.y * 130.0 - s.time * 9.0);
  float sweep = pow(fract(s.position.y * 0.25 - s.time * 0.3), 14.0);
  float flicker = 1.0 + 0.12 * noise(s.time * 25.0);
  s.emission = color * (0.45 * s.albedo.g + 2.6 * rim + sweep) * lines * flicker;
  s.albedo = vec3(0);
}
