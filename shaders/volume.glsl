// Rays through the box of a sprite that has thickness.
//
// Box space runs from 0 to 1 on each axis: x and y across the image from its top left, and z from
// the front, where a height map is white, to the back.
#include "paint.glsl"

uniform float relief_depth; // the height map's range over the width

mat3 eye_to_box;
bool misses_box;
Cell field_cell;
vec2 field_size; // in texels, across the whole box

// A stretch of a ray in box space. Searches go along it from 0 to 1.
struct Path {
  vec3 from, across;
};

// Where a ray meets a surface.
struct Hit {
  bool found;
  vec3 place;  // in box space
  vec3 normal; // in eye space; zero if the maps are to give it
  float coverage;
};

void open_volume() {
  eye_to_box = transpose(mat3(surface.right / dot(surface.right, surface.right),
                              -surface.up / dot(surface.up, surface.up),
                              -surface.normal / surface.thickness));
  field_cell = CELL_OF(height, surface.frame);
  field_size = has_height_map ? size_of(height_map, field_cell) * tile : vec2(1);
}

vec3 to_box(vec3 point) { return eye_to_box * (point - surface.centre) + vec3(0.5, 0.5, 0); }

vec3 to_eye(vec3 place) {
  return surface.centre + surface.right * (place.x - 0.5) + surface.up * (0.5 - place.y) -
         surface.normal * (place.z * surface.thickness);
}

// From a gradient in box space.
vec3 normal_to_eye(vec3 gradient) { return normalize(gradient * eye_to_box); }

vec3 along(Path path, float share) { return path.from + path.across * share; }

vec2 field_at(vec2 place) {
  return read_level(height_map, field_cell, TILED ? place * tile : place, 0.0).rg;
}

vec3 never_zero(vec3 v) { return mix(v, vec3(1e-20), lessThan(abs(v), vec3(1e-20))); }
float least(vec3 v) { return min(v.x, min(v.y, v.z)); }

// From a place in the box to where the ray leaves it, or for `reach` if that is sooner.
Path path_out(vec3 place, vec3 direction, float reach) {
  vec3 heading = never_zero(eye_to_box * direction);
  return Path(place, heading * clamp(least((step(0.0, heading) - place) / heading), 0.0, reach));
}

// In a reflection, and under water, a ray starts where it crosses the surface.
vec3 past_water(vec3 start, vec3 direction) {
  float before = -dot(water_plane, projection * vec4(start, 1));
  return before > 0.0 ? start + direction * (before / max(dot(water_plane, projection * vec4(direction, 0)), 1e-9)) : start;
}

// The pixel's ray, from the near plane. `side` is the outward normal in box space of the face that
// it enters by; zero if it starts inside.
Path enter_box(out vec3 direction, out vec3 side) {
  vec3 start = pixel_on_near_plane(gl_FragCoord.xy);
  direction = -towards_eye(start);
  if (CLIPPED != 0) start = past_water(start, direction);
  vec3 origin = to_box(start), heading = never_zero(eye_to_box * direction);
  vec3 faces = step(heading, vec3(0)), reach = (faces - origin) / heading;
  float entry = max(-least(-reach), 0.0);
  misses_box = CLIPPED != 0 && least((1.0 - faces - origin) / heading) < 0.0;
  bvec3 crossed = equal(reach, vec3(entry));
  side = vec3(crossed) * -sign(heading);
  return path_out(mix(clamp(origin + heading * entry, 0.0, 1.0), faces, crossed), direction, 1e30);
}

// Neighbouring pixels can meet surfaces far apart, so this is not taken from derivatives. At a
// slant it is between the pixel's long and short side, since the relief's own slopes face the eye.
mat2 footprint_at(vec3 point, vec3 direction) {
  float side = pixel_size_at(point) * inversesqrt(max(abs(dot(direction, surface.normal)), 0.1));
  vec2 size = side * tile / vec2(length(surface.right), length(surface.up));
  return mat2(size.x, 0, 0, size.y);
}

// The normal of a height map, from one made for another thickness (src/scene/relief.h).
vec3 rescaled(vec3 mapped) {
  vec2 stretch = tile * vec2(1, length(surface.right) / length(surface.up));
  return vec3(mapped.xy * stretch * (relief_depth / RELIEF_NORMAL_DEPTH), max(mapped.z, 1e-4));
}

// In the image's axes.
vec3 front_normal(vec2 place, mat2 footprint) {
  if (!has_normal_map) return vec3(0, 0, 1);
  vec3 mapped = READ(normal, surface.frame, place * tile, footprint).xyz * 2.0 - 1.0;
  return MADE_NORMALS ? rescaled(mapped) : mapped;
}

// The wall of an outline stands where the texture is half transparent. A ray that meets it is on
// its way into the shape, so it takes its colour from a little further on.
vec4 texel_at(vec3 place, Path path, mat2 footprint) {
  if (!has_color_map) return vec4(1);
  vec4 texel = READ(color, surface.frame, place.xy * tile, footprint);
  if (!OUTLINED) return texel;
  vec2 ahead = along(path, 1.0).xy - place.xy;
  float most = 1.5 * max(1.0, footprint[0].x * field_size.x / tile.x);
  ahead *= min(most / max(length(ahead * field_size), 1e-9), 1.0);
  vec4 further = READ(color, surface.frame, (place.xy + ahead) * tile, footprint);
  return further.a > texel.a ? further : texel;
}

// The ball that fills the box. `side` is -1 for where the ray enters and 1 for where it leaves.
Hit meet_sphere(Path path, vec3 direction, float side) {
  vec3 from = path.from * 2.0 - 1.0, heading = normalize(eye_to_box * direction);
  vec3 closest = from - heading * dot(from, heading);
  float miss = length(closest), blur = 2.0 * pixel_size_at(to_eye(path.from)) / surface.thickness;
  vec3 point = closest + side * heading * sqrt(max(1.0 - miss * miss, blur * 0.1));
  float coverage = clamp((1.0 - miss) / blur + 0.5, 0.0, 1.0);
  return Hit(coverage > 0.0, point / 2.0 + 0.5, normal_to_eye(point), coverage);
}

// Returns false if the point is outside the camera's range, or on the wrong side of the water.
bool write_depth(vec3 point) {
  vec4 clip = projection * vec4(point, 1);
  // A hair further back, so that a flat sprite laid on the white of the relief shows.
  gl_FragDepth = clip.z / clip.w * 0.5 + 0.5 + depth_bias + 3.0 / 16777216.0;
  return !misses_box && abs(clip.z) <= clip.w * 1.00001;
}
