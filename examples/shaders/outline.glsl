// Draws a line round a sprite's shape. The texture needs a transparent margin to hold it.
uniform float width = 0.02;
uniform vec3 color = vec3(1);

void surface(inout Surface s) {
  float near = 0.0;
  for (int i = 0; i < 24; i++) {
    float angle = float(i) * 6.2832 / 24.0;
    near = max(near, texture_at(s.uv + width * vec2(cos(angle), sin(angle))).a);
  }
  float line = near * (1.0 - s.alpha);
  s.albedo *= s.alpha;
  s.emission += color * line;
  s.alpha += line;
}
