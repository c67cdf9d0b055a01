// Reads a ParticleRecord, and its Detail and Heading if they are needed (src/render/packing.h).

uniform usamplerBuffer records, details, order;
uniform samplerBuffer headings;

Particle fetch_particle(int index) {
  if (SORTED) index = int(texelFetch(order, index).x);
  vec4 where = uintBitsToFloat(texelFetch(records, 2 * index));
  uvec4 look = texelFetch(records, 2 * index + 1);
  uvec4 detail = ANIMATED || PARTICLE_NORMALS != 0 ? texelFetch(details, index) : uvec4(0);
  vec3 state = uintBitsToFloat(detail.xyz); // frame, age and life
  vec4 color = vec4(look.xxyy >> uvec4(0, 16, 0, 16) & 0xffffu) / vec4(4095, 4095, 4095, 65535);
  vec3 normal = vec3(detail.www >> uvec3(0, 10, 20) & 1023u) / 511.0 - 1.0;
  vec3 velocity = ALIGNED || RIBBON != 0 ? texelFetch(headings, index).xyz : vec3(0);
  float lived = ANIMATED ? share_lived(state.y, state.z) : float(look.w & 0x3fffu) / 16383.0;
  return Particle(where.xyz, velocity, normal, color, uintBitsToFloat(look.z), where.w, state.x, state.y, lived, int(look.w >> 14));
}
