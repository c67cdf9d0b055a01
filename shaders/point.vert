// A point is a square of pixels. It is made large enough for the turned quad, and the fragment
// stage discards the rest.
#include "record.glsl"
#include "corner.glsl"

void main() {
  Quad quad = fetch_quad(gl_VertexID);
  mat2 uv_to_pixels = mat2(quad.right.xy, -quad.up.xy) / pixel_size_at(quad.centre);
  vec2 span = abs(uv_to_pixels[0]) + abs(uv_to_pixels[1]);
  bool has_area = abs(determinant(uv_to_pixels)) > 1e-12;
  float side = max(max(span.x, span.y), 1.0);
  mat2 point_to_uv = inverse(uv_to_pixels) * side;
  gl_Position = has_area ? projection * vec4(quad.centre, 1) : NOWHERE;
  gl_PointSize = side;
  surface.point_to_uv = vec4(point_to_uv[0], point_to_uv[1]);
  pass_on(quad);
}
