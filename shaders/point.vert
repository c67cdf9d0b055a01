// A point is a square of pixels. It is made large enough for the turned quad, and the fragment
// stage leaves out the rest.
#include "record.glsl"
#include "corner.glsl"

void main() {
  Quad quad = fetch_quad(gl_VertexID);
  mat2 uv_to_pixels = mat2(quad.right.xy, -quad.up.xy) / pixel_size_at(quad.centre);
  vec2 span = abs(uv_to_pixels[0]) + abs(uv_to_pixels[1]);
  float side = max(max(span.x, span.y), 1.0);
  vec4 clip = projection * vec4(quad.centre, 1);
  // A point goes as soon as its middle leaves the picture, so that is kept inside.
  vec2 middle = (clip.xy / clip.w * 0.5 + 0.5) * viewport, kept = clamp(middle, vec2(0.01), viewport - 0.01);
  bool shows = abs(determinant(uv_to_pixels)) > 1e-12 && all(lessThan(abs(middle - kept), vec2(side / 2.0)));
  gl_Position = shows ? vec4((kept / viewport * 2.0 - 1.0) * clip.w, clip.zw) : NOWHERE;
  gl_PointSize = side;
  mat2 pixels_to_uv = inverse(uv_to_pixels);
  surface.pixels_to_uv = vec4(pixels_to_uv[0], pixels_to_uv[1]);
  surface.middle = middle;
  pass_on(quad);
}
