// The two surfaces of a piece of glass.
#include "volume.glsl"

uniform int steps, refine_steps;

// How far a place is behind the front, and before the back. Both are positive inside the glass.
vec2 margins_at(vec3 place) {
  vec2 heights = has_height_map ? field_at(place.xy) : vec2(1, 0);
  if (MIRRORED) heights = 0.5 + vec2(0.5, -0.5) * (heights.x - heights.y);
  return vec2(place.z - 1.0 + heights.x, 1.0 - heights.y - place.z);
}

// `which` picks a margin: (1, 0) or (0, 1). It changes sign between the two shares.
float find_zero(Path path, vec2 which, vec2 shares, vec2 margins) {
  for (int i = 0; i < refine_steps; i++) {
    float middle = (shares.x + shares.y) / 2.0, margin = dot(margins_at(along(path, middle)), which);
    bool as_first = (margin < 0.0) == (margins.x < 0.0);
    shares = as_first ? vec2(middle, shares.y) : vec2(shares.x, middle);
    margins = as_first ? vec2(margin, margins.y) : vec2(margins.x, margin);
  }
  float change = margins.x - margins.y;
  return mix(shares.x, shares.y, change != 0.0 ? clamp(margins.x / change, 0.0, 1.0) : 0.5);
}

// Outward, of the front or the back.
vec3 surface_normal(vec3 place, bool is_front, mat2 footprint) {
  vec3 front = front_normal(place.xy, footprint), back = vec3(0, 0, -1);
  if (MIRRORED) back = front * vec3(1, 1, -1);
  if (has_back_map)
    back = -rescaled(READ(back, surface.frame, place.xy * tile, footprint).xyz * 2.0 - 1.0);
  return from_image_axes(is_front ? front : back);
}

// Both margins are taken as straight between samples, so glass thinner than a step is still found.
Hit enter_lens(Path path, vec3 side, mat2 footprint) {
  vec2 before, now = margins_at(path.from), zeros, opens;
  bool at_once = min(now.x, now.y) >= 0.0, found;
  float taken = 0.0, count = float(steps);
  do {
    before = now;
    now = margins_at(along(path, ++taken / count));
    zeros = before / never_zero(vec3(before - now, 1)).xy;
    opens = mix(vec2(0), mix(zeros, vec2(2), lessThan(now, vec2(0))), lessThan(before, vec2(0)));
    vec2 closes = mix(vec2(1), min(zeros, 1.0), lessThan(now, vec2(0)));
    found = at_once || max(opens.x, opens.y) < min(closes.x, closes.y);
  } while (!found && taken < count);
  bool by_front = at_once ? side.z <= 0.0 : opens.x >= opens.y;
  vec2 which = by_front ? vec2(1, 0) : vec2(0, 1);
  float share = find_zero(path, which, vec2(taken - 1.0, taken) / count,
                          vec2(dot(before, which), dot(now, which)));
  vec3 place = along(path, at_once ? 0.0 : share);
  bool on_side = at_once && side.xy != vec2(0);
  return Hit(found, place, on_side ? normal_to_eye(side) : surface_normal(place, by_front, footprint), 1.0);
}

Hit leave_lens(Path path, mat2 footprint) {
  vec2 before, now = vec2(1e-6);
  float taken = 0.0, count = max(float(steps / 2), 1.0);
  do {
    before = now;
    now = margins_at(along(path, ++taken / count));
  } while (min(now.x, now.y) >= 0.0 && taken < count);
  bool by_box = min(now.x, now.y) >= 0.0;
  vec3 end = along(path, 1.0), wall = step(0.4999, abs(end - 0.5)) * sign(end - 0.5);
  bool by_front = by_box ? wall.z < 0.0 : now.x < now.y;
  vec2 which = by_front ? vec2(1, 0) : vec2(0, 1);
  float share = find_zero(path, which, vec2(taken - 1.0, taken) / count,
                          vec2(dot(before, which), dot(now, which)));
  vec3 place = by_box ? end : along(path, share);
  bool on_side = by_box && wall.z == 0.0 && wall.xy != vec2(0);
  return Hit(true, place, on_side ? normal_to_eye(wall) : surface_normal(place, by_front, footprint), 1.0);
}
