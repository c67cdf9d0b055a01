uniform sampler2D glyphs;

in vec2 texel; // negative for a plain rectangle
flat in vec4 color;

out vec4 result;

void main() {
  // Light text on a dark ground looks thin when its coverage is blended in sRGB.
  float coverage = texel.x < 0.0 ? 1.0 : pow(texelFetch(glyphs, ivec2(texel), 0).r, 0.75);
  result = vec4(color.rgb, 1) * (color.a * coverage);
}
