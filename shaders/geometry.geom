#include "corner.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in Quad placed[];

void main() {
  for (int corner = 0; corner < 4; corner++) {
    write_corner(placed[0], corner_uv(corner));
    EmitVertex();
  }
}
