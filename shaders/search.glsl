// Three ways to find where a path first meets the height map.
#include "volume.glsl"

uniform int steps, refine_steps;

const float TOUCHING = 1e-4; // of the thickness
const int CONE_STEPS_MAX = 1024;

// How far the place is above the surface.
float gap_at(vec3 place) { return 1.0 - field_at(place.xy).x - place.z; }

// The last two samples of a search: x is how far along the path, and y the gap there.
struct Bracket {
  vec2 above, below;
};

Bracket linear_search(Path path, float count) {
  Bracket bracket = Bracket(vec2(0, 1), vec2(0, 1));
  float taken = 0.0;
  do {
    float share = taken / count;
    bracket = Bracket(bracket.below, vec2(share, gap_at(along(path, share))));
  } while (bracket.below.y > TOUCHING && ++taken <= count);
  return bracket;
}

void narrow(inout Bracket bracket, vec2 probe) {
  if (probe.y > 0.0)
    bracket.above = probe;
  else
    bracket.below = probe;
}

float bisect(Path path, Bracket bracket) {
  for (int i = 0; i < refine_steps; i++) {
    float share = (bracket.above.x + bracket.below.x) / 2.0;
    narrow(bracket, vec2(share, gap_at(along(path, share))));
  }
  return (bracket.above.x + bracket.below.x) / 2.0;
}

// Where the surface would be crossed if it were straight between the two, from 0 to 1.
float crossing(Bracket bracket) {
  return clamp(bracket.above.y / max(bracket.above.y - bracket.below.y, 1e-9), 0.0, 1.0);
}

// Closes in along straight lines. Keeping off the bracket's ends stops that stalling at a cliff.
float interpolate(Path path, Bracket bracket) {
  float texels = length(path.across.xy * field_size), gap, edge = 0.0;
  int tries = 0;
  do {
    float share = mix(bracket.above.x, bracket.below.x, clamp(crossing(bracket), edge, 1.0 - edge));
    gap = gap_at(along(path, share));
    narrow(bracket, vec2(share, gap));
    edge = 0.2;
  } while (abs(gap) > 2e-3 && (bracket.below.x - bracket.above.x) * texels > 0.25 && ++tries < 24);
  return mix(bracket.above.x, bracket.below.x, crossing(bracket));
}

// A step goes to the side of the cone (src/image/cone_map.h), or on to the next line between texel
// centres if that is further: the surface has its ridges on those lines. Without `to_the_end`, the
// path's end is known to be clear and is not sampled.
Bracket cone_search(Path path, bool to_the_end) {
  vec2 texels = path.across.xy * field_size, per_texel = 1.0 / max(abs(texels), 1e-9);
  vec2 start = (path.from.xy * field_size - 0.5) * sign(texels) + 0.01;
  float sideways = length(texels), downwards = max(path.across.z, 1e-9), share = 0.0;
  Bracket bracket = Bracket(vec2(0, 1), vec2(0, 1));
  int taken = 0;
  do {
    vec3 place = along(path, share);
    vec2 field = field_at(place.xy), to_line = (1.01 - fract(start + abs(texels) * share)) * per_texel;
    float gap = 1.0 - field.x - place.z;
    bracket = Bracket(bracket.below, vec2(share, ++taken < CONE_STEPS_MAX ? gap : 0.0));
    float to_cone = gap / (field.y * field.y * sideways + downwards);
    share = min(share + max(to_cone, min(to_line.x, to_line.y)), 1.0);
  } while (bracket.below.y > TOUCHING && (to_the_end ? bracket.below.x : share) < 1.0);
  return bracket;
}

// Few samples for a ray that goes straight in, and many for one that skims.
float parallax_count(vec3 direction) {
  return ceil(float(steps) * mix(2.0, 0.25, abs(dot(direction, surface.normal))));
}

// How far along the path the surface is; above 1 if the path misses it.
float first_contact(Path path, vec3 direction) {
  Bracket bracket = CONE ? cone_search(path, true)
                         : linear_search(path, BINARY ? float(steps) : parallax_count(direction));
  if (bracket.below.y > TOUCHING) return 2.0;
  return BINARY ? bisect(path, bracket) : interpolate(path, bracket);
}
