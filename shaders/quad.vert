// The default primitive: each of four vertices reads the one record for itself.
#include "record.glsl"
#include "corner.glsl"

// Below this many pixels a side, a second triangle costs more than the pixels that one wastes.
const float TINY = 7.0;

bool is_tiny(Quad quad) {
  float most = TINY * pixel_size_at(quad.centre);
  return max(dot(quad.right, quad.right), dot(quad.up, quad.up)) < most * most && most > 0.0;
}

void main() {
  Quad quad = fetch_quad(gl_VertexID >> 2);
  int corner = gl_VertexID & 3;
  // A tiny quad gets one triangle of twice its size, and a second with no area.
  bool doubled = MAY_OVERHANG && is_tiny(quad);
  write_corner(quad, doubled ? 2.0 * corner_uv(min(corner, 2)) : corner_uv(corner));
}
