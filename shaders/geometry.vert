// One vertex a record, for geometry.geom to make a quad of.
#include "record.glsl"

out Quad placed;

void main() { placed = fetch_quad(gl_VertexID); }
