// Reads a ParticleRecord (src/render/packing.h).

uniform usamplerBuffer records, order;
uniform samplerBuffer headings;

Particle fetch_particle(int index) {
  if (SORTED) index = int(texelFetch(order, index).x);
  vec4 where = uintBitsToFloat(texelFetch(records, 3 * index));
  vec4 state = uintBitsToFloat(texelFetch(records, 3 * index + 1));
  uvec4 look = texelFetch(records, 3 * index + 2);
  vec4 color = vec4(look.xxyy >> uvec4(0, 16, 0, 16) & 0xffffu) / vec4(4095, 4095, 4095, 65535);
  vec3 normal = vec3(look.www >> uvec3(0, 10, 20) & 1023u) / 511.0 - 1.0;
  vec3 velocity = ALIGNED || RIBBON != 0 ? texelFetch(headings, index).xyz : vec3(0);
  return Particle(where.xyz, velocity, normal, color, where.w, state.x, state.y, state.z, state.w, int(look.z));
}
