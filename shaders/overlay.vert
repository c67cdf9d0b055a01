// Reads a Mark (src/render/overlay.c): a rectangle in pixels, with its place in the font's atlas.

uniform samplerBuffer marks;
uniform vec2 viewport;

out vec2 texel;
flat out vec4 color;

void main() {
  int mark = gl_VertexID / 6, corner = gl_VertexID % 6;
  vec4 rect = texelFetch(marks, 3 * mark), source = texelFetch(marks, 3 * mark + 1);
  vec2 uv = vec2(corner == 1 || corner > 3, corner > 1 && corner < 5);
  color = texelFetch(marks, 3 * mark + 2);
  texel = source.xy + source.zw * uv;
  gl_Position = vec4(((rect.xy + rect.zw * uv) / viewport * 2.0 - 1.0) * vec2(1, -1), 0, 1);
}
