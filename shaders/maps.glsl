// Reading a material's maps. A frame has a layer to itself, or else it is packed into a cell of
// one (src/image/packing.h) and this file does the wrapping and keeps the filter inside the cell.

const int WRAP_CLAMP = 0, WRAP_REPEAT = 1; // as in src/image/image.h

// Where one frame of one map lies.
struct Cell {
  bool is_packed;
  float layer;
  vec2 corner, size, room; // in texels
  float last_level;
  int wrap;
};

// `form` is the map's number of frames and its wrap mode.
Cell find_cell(bool is_packed, samplerBuffer table, ivec2 form, int frame) {
  if (ANIMATED) frame %= form.x;
  if (!is_packed) return Cell(false, float(frame), vec2(0), vec2(0), vec2(0), 0.0, form.y);
  vec4 rect = texelFetch(table, 2 * frame), cell = texelFetch(table, 2 * frame + 1);
  return Cell(true, cell.x, rect.xy, rect.zw, cell.yz, cell.w, form.y);
}

vec2 wrapped(vec2 uv, int wrap) {
  if (wrap == WRAP_CLAMP) return uv;
  return wrap == WRAP_REPEAT ? fract(uv) : 1.0 - abs(mod(uv, 2.0) - 1.0);
}

vec4 read_level(sampler2DArray map, Cell cell, vec2 uv, float level) {
  if (!cell.is_packed) return textureLod(map, vec3(uv, cell.layer), level);
  // At one texel a pixel, rounding must not bring in the next level and its wider margin.
  level = clamp(level - 0.01, 0.0, cell.last_level);
  float margin = 0.5 * exp2(ceil(level));
  vec2 texel = clamp(wrapped(uv, cell.wrap) * cell.size, vec2(margin), cell.room - margin);
  return textureLod(map, vec3((cell.corner + texel) / vec2(textureSize(map, 0)), cell.layer), level);
}

vec2 size_of(sampler2DArray map, Cell cell) {
  return cell.is_packed ? cell.size : vec2(textureSize(map, 0));
}

// `footprint` is how far uv moves from one pixel to the next, across and up.
float level_for(sampler2DArray map, Cell cell, mat2 footprint) {
  vec2 size = size_of(map, cell);
  vec2 across = footprint[0] * size, up = footprint[1] * size;
  return 0.5 * log2(max(max(dot(across, across), dot(up, up)), 1e-8));
}

vec4 read_map(sampler2DArray map, Cell cell, vec2 uv, mat2 footprint) {
  if (!cell.is_packed && VOLUME == 0) return texture(map, vec3(uv, cell.layer));
  return read_level(map, cell, uv, level_for(map, cell, footprint));
}

#define DECLARE_MAP(name) uniform sampler2DArray name##_map; uniform samplerBuffer name##_table; uniform ivec2 name##_form
#define CELL_OF(name, frame) find_cell(name##_is_packed, name##_table, name##_form, frame)
#define READ(name, frame, uv, footprint) read_map(name##_map, CELL_OF(name, frame), uv, footprint)

DECLARE_MAP(color);
DECLARE_MAP(normal);
DECLARE_MAP(emissive);
DECLARE_MAP(height);
DECLARE_MAP(back);
