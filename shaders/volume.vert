// A volume is three quads: the faces of its box.
#include "record.glsl"
#include "corner.glsl"

void main() {
  int face = gl_VertexID >> 2;
  write_face_corner(fetch_quad(face / 3), face % 3, corner_uv(gl_VertexID & 3));
}
