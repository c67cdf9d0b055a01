// The default primitive: each of four vertices reads the one record for itself.
#include "record.glsl"
#include "corner.glsl"

void main() { write_corner(fetch_quad(gl_VertexID >> 2), gl_VertexID & 3); }
