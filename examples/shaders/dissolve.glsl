// Burns a sprite away along a noisy front.
uniform float amount = 0.5; // from whole at 0 to gone at 1
uniform vec3 ember = vec3(1, 0.3, 0.03);

void surface(inout Surface s) {
  float grain = noise(s.uv * 7.0) + 0.5 * noise(s.uv * 17.0) + 0.25 * noise(s.uv * 41.0);
  float ahead = s.uv.y + 0.16 * grain - mix(-0.4, 1.3, amount);
  s.alpha *= step(0.0, ahead);
  s.albedo *= smoothstep(0.02, 0.16, ahead);
  s.emission += ember * 6.0 * exp(-max(ahead, 0.0) * 55.0);
}
