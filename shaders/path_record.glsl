// A particle of a flock (src/particles/stateless.h): its birth values, put through the path.
#include "operations.glsl"

// As in src/particles/pool.h.
const int X = 0, VX = 3, AGE = 6, LIFE = 7, SIZE = 8, ROTATION = 9, FRAME = 11, R = 12, NX = 16, ID = 19;

uniform usamplerBuffer records;
uniform int record_texels, curve_slot;
uniform vec3 flock_clock; // elapsed, period, youngest
uniform vec3 flock_shift;
uniform mat4 flock_to_world;
uniform uvec4 path_inputs[GLSL_INPUTS_MAX];

int first_texel;
float fields[ID];

// The fields are constants, so all that the path does not use is compiled out.
uint stored(int field) { return texelFetch(records, first_texel + field / 4)[field % 4]; }
float column(int field) { return field < ID ? fields[min(field, ID - 1)] : uintBitsToFloat(stored(field)); }
vec3 vector_at(int field) { return vec3(fields[field], fields[field + 1], fields[field + 2]); }

void store(int field, float value) {
  if (field < ID) fields[min(field, ID - 1)] = value;
}

bool run_path();

Particle fetch_particle(int index) {
  first_texel = index * record_texels;
  for (int field = 0; field < ID; field++) fields[field] = uintBitsToFloat(stored(field));
  for (int axis = 0; axis < 3; axis++) fields[X + axis] += flock_shift[axis];
  float age = fields[AGE] + flock_clock.x;
  fields[AGE] = age = flock_clock.y > 0.0 && age >= flock_clock.y ? age - flock_clock.y : age;
  bool alive = age >= flock_clock.z && age < fields[LIFE];
  alive = run_path() && alive && age < fields[LIFE];
  return Particle((flock_to_world * vec4(vector_at(X), 1)).xyz, mat3(flock_to_world) * vector_at(VX),
                  mat3(flock_to_world) * vector_at(NX), vec4(min(vector_at(R), 16.0), fields[R + 3]), fields[ROTATION],
                  alive ? fields[SIZE] : 0.0, fields[FRAME], age, share_lived(age, fields[LIFE]), curve_slot);
}
