// A sum of COUNT sine waves. In the shallows each gives way to one whose phase follows the depth, so
// its crests run along the coast and come in towards it. As in scripts/land.lua.

uniform vec4 waves[COUNT + 1]; // its vector, its height, and its phase at the camera
uniform float waves_turned[COUNT + 1];
uniform float shallows;

// The height, and its slope along x and z. `bottom` is the depth and its slope. Waves that are too
// short for samples `apart` from each other are left out.
vec3 waves_at(vec2 place, vec3 bottom, float apart) {
  float shoal = SHOALING ? smoothstep(0.0, 1.0, 1.0 - bottom.x / shallows) : 0.0;
  vec3 sum = vec3(0);
  for (int i = 0; i < COUNT; i++) {
    vec2 k = waves[i].xy;
    float height = waves[i].z * (1.0 - smoothstep(1.2, 2.4, length(k) * apart));
    float phase = dot(k, place) + waves[i].w;
    sum += height * (1.0 - shoal) * vec3(sin(phase), cos(phase) * k);
    if (!SHOALING) continue;
    float by_depth = -length(k) / BEACH_SLOPE;
    phase = by_depth * bottom.x - waves_turned[i];
    sum += height * shoal * vec3(sin(phase), cos(phase) * by_depth * bottom.yz);
  }
  return sum;
}
