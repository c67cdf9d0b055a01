#include "corner.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 12) out;

in Quad placed[];

void main() {
  for (int face = 0; face < 3; face++) {
    for (int corner = 0; corner < 4; corner++) {
      write_face_corner(placed[0], face, corner_uv(corner));
      EmitVertex();
    }
    EndPrimitive();
  }
}
