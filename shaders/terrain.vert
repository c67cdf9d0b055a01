#include "grid.glsl"

uniform sampler2DArray heights; // the normal, and then the height
uniform ivec4 first_texels;     // of the level's first corner, in its own layer and in the next

out vec3 offset, ground_normal;

vec4 texel_at(ivec2 place, int layer) { return texelFetch(heights, ivec3(place % textureSize(heights, 0).xy, layer), 0); }

// Towards its edge a level blends into the next, so nothing jumps when the levels move.
void main() {
  ivec2 corner = grid_corner();
  vec2 place = grid_place(corner);
  int outer = min(level + 1, grid_rings);
  float reach = float(grid_cells / 2 - 2), cells_out = max(abs(place.x), abs(place.y)) / (grid_spacing * float(1 << level));
  float blend = level < grid_rings ? clamp(cells_out / reach * 4.0 - 3.0, 0.0, 1.0) : 0.0;
  vec4 own = texel_at(first_texels.xy + corner, level);
  vec4 coarse = (texel_at(first_texels.zw + corner / 2, outer) + texel_at(first_texels.zw + (corner + 1) / 2, outer)) / 2.0;
  vec4 ground = blend < 1.0 ? mix(own, coarse, blend) : coarse;
  offset = vec3(place.x, ground.w - eye_position.y - eye_rest.y, place.y);
  ground_normal = ground.xyz;
  write_position(offset);
}
