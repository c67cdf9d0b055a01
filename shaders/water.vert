#include "grid.glsl"
#include "waves.glsl"

uniform float water_level; // from the camera
uniform sampler2DArray heights;
uniform vec3 bottom_levels[LEVELS_MAX];
uniform vec2 bottom_extent; // of a level in cells, from its middle; and the number of the last

out vec3 offset, bottom;

// From the finest of the terrain's levels that reaches there.
vec3 bottom_at(vec2 place, float distance_out) {
  float number = max(ceil(log2(distance_out / (bottom_levels[0].z * bottom_extent.x) + 1e-6)), 0.0);
  vec3 frame = bottom_levels[int(min(number, bottom_extent.y))];
  vec4 ground = textureLod(heights, vec3((frame.xy + place / frame.z) / vec2(textureSize(heights, 0)), number), 0.0);
  float depth = water_level + eye_position.y - ground.w;
  return number > bottom_extent.y ? vec3(shallows, 0, 0) : vec3(max(depth, 0.0), ground.xz / ground.y);
}

// The height depends on the place alone and not on the level, so the levels meet.
void main() {
  vec2 place = grid_place(grid_corner());
  float distance_out = max(abs(place.x), abs(place.y));
  bottom = SHOALING ? bottom_at(place, distance_out) : vec3(0);
  float apart = max(distance_out * 4.0 / float(grid_cells) - grid_spacing, 0.0);
  offset = vec3(place.x, water_level + waves_at(place, bottom, apart).x, place.y);
  write_position(offset);
}
