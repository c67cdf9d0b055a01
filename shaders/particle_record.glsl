// Reads a ParticleRecord (src/render/particle_records.c).

const int CURVE_KEYS_MAX = 16;

uniform samplerBuffer particles;
uniform int facing;
uniform vec3 facing_normal;
uniform vec2 pivot;
uniform float frame_rate;
uniform bool loops, falloff;
uniform int size_key_count, color_key_count;
uniform float size_keys[CURVE_KEYS_MAX];
uniform vec4 color_keys[CURVE_KEYS_MAX];

#define CURVE_AT(keys, count, along)                                                               \
  mix(keys[int(along * float(count - 1))], keys[min(int(along * float(count - 1)) + 1, count - 1)], \
      fract(along * float(count - 1)))

Quad fetch_quad(int index) {
  vec4 where = texelFetch(particles, 3 * index);
  vec4 state = texelFetch(particles, 3 * index + 1); // size, frame, age, life
  vec4 color = texelFetch(particles, 3 * index + 2);
  float lived = state.z > 0.0 ? clamp(state.z / state.w, 0.0, 1.0) : 0.0;
  float width = max(state.x, 0.0);
  if (SIZE_OVER_LIFE) width *= CURVE_AT(size_keys, size_key_count, lived);
  if (COLOR_OVER_LIFE) color *= CURVE_AT(color_keys, color_key_count, lived);
  int frame =
      ANIMATED ? frame_along(state.y - 1.0 + state.z * frame_rate, float(frame_count), loops) : 0;
  vec2 size = width * vec2(1, aspect_of(frame));
  Quad quad = place(Pose(where.xyz, facing_normal, size, pivot, where.w, facing, falloff), color, frame);
  quad.lived = lived;
  return quad;
}
