// The corners of one tile of a grid that follows the camera (src/render/grid_mesh.c).
#include "view.glsl"

uniform ivec3 tile; // its first corner within the level, and its columns
uniform ivec2 level_start;
uniform int level, grid_cells, grid_rings;
uniform float grid_spacing;
uniform vec2 grid_offset;

// Within the level. Along its edge every other corner joins the one before, so the edge is that of
// the ring around it and no crack can open.
ivec2 grid_corner() {
  ivec2 corner = tile.xy + ivec2(min(gl_VertexID % 33, tile.z), gl_VertexID / 33);
  bool on_edge = corner.x % grid_cells == 0 || corner.y % grid_cells == 0;
  return on_edge && level < grid_rings ? corner & ~1 : corner;
}

// From the camera, across the ground.
vec2 grid_place(ivec2 corner) { return vec2(level_start + (corner << level)) * grid_spacing + grid_offset; }

void write_position(vec3 offset) {
  gl_Position = projection * vec4(mat3(world_to_eye) * offset, 1);
  clip_at_water();
}
