// The same numbers as src/base/random.h and src/base/noise.h give.

const vec2 NOISE_SLICE = vec2(0.37, 0.61);

uint scramble(uint x) {
  x = (x ^ (x >> 16)) * 0x7feb352du;
  x = (x ^ (x >> 15)) * 0x846ca68bu;
  return x ^ (x >> 16);
}

float noise_corner(uint corner, vec3 offset) {
  uvec3 bits = uvec3(scramble(corner + 0x2545f491u)) >> uvec3(0, 10, 20) & 1023u;
  return dot(vec3(bits) * (2.0 / 1023.0) - 1.0, offset);
}

float smooth_noise(vec3 p) {
  const uvec3 STRIDE = uvec3(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);
  vec3 cell = floor(p), t = p - cell, weight = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
  uvec3 low = uvec3(ivec3(cell)) * STRIDE;
  vec4 edges;
  for (int i = 0; i < 4; i++) {
    uvec2 side = uvec2(i & 1, i >> 1);
    uint row = low.x + low.y + low.z + side.x * STRIDE.y + side.y * STRIDE.z;
    edges[i] = mix(noise_corner(row, t - vec3(0, side)), noise_corner(row + STRIDE.x, t - vec3(1, side)),
                   weight.x);
  }
  vec2 faces = mix(edges.xz, edges.yw, weight.y);
  return clamp(1.25 * mix(faces.x, faces.y, weight.z), -1.0, 1.0);
}
