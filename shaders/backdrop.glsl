// What lies behind glass: a copy of the picture so far, and rays marched through its depths.
#include "view.glsl"

uniform sampler2D backdrop_color, backdrop_depth;

// As depths in the view: anything nearer than the first is in front of the glass, and where the
// picture has no depth it is taken to lie at the second.
float glass_front, empty_depth;

// Nothing is known beyond the picture's edge, so its own margin is mirrored there. That is
// squeezed more and more, so that it never reaches the opposite side.
vec2 on_screen(vec3 point) {
  const float MARGIN = 0.4;
  vec4 clip = projection * vec4(point, 1);
  vec2 uv = clip.xy / clip.w * 0.5 + 0.5, edge = clamp(uv, 0.0, 1.0), beyond = uv - edge;
  return edge - beyond / (1.0 + abs(beyond) / MARGIN);
}

float scene_depth(vec2 uv) {
  float stored = textureLod(backdrop_depth, uv, 0.0).x;
  return stored < 1.0 ? view_depth(stored) : empty_depth;
}

// Equal steps in `share` are equal steps on the screen.
vec3 between(vec3 from, vec3 to, float share) {
  if (!is_orthographic()) share = share * from.z / mix(to.z, from.z, share);
  return mix(from, to, share);
}

// Whether the stretch meets the scene, and where; if not, `point` is its end. A ray may pass behind
// something, if it is more than `thickness` behind it.
bool meet_scene(vec3 from, vec3 to, float count, float thickness, out vec3 point) {
  float taken = 0.0, before = -from.z;
  bool met;
  do {
    point = between(from, to, ++taken / count);
    float depth = scene_depth(on_screen(point));
    met = depth <= -point.z && depth >= max(glass_front, min(before, -point.z) - thickness);
    before = -point.z;
  } while (!met && taken < count);
  float share = taken - 0.5, stride = 0.25;
  for (int i = 0; i < 7; i++, stride /= 2.0) {
    vec3 probe = between(from, to, share / count);
    float depth = scene_depth(on_screen(probe));
    share += depth <= -probe.z && depth >= glass_front ? -stride : stride;
  }
  if (met) point = between(from, to, share / count);
  return met;
}

// Where a ray that has left the glass ends. It is followed for about the picture's diagonal.
vec3 follow_ray(vec3 from, vec3 direction, float size) {
  float sideways = max(length(direction.xy), 1e-6), far = view_depth(1.0);
  float deepest = max(scene_depth(on_screen(from)), max(empty_depth, -from.z));
  float reach = min(length(viewport) * pixel_size_at(vec3(0, 0, -deepest)) / sideways, far);
  if (direction.z > 0.0) reach = min(reach, min(2.0 * size, -0.5 * from.z / direction.z));
  vec3 point;
  meet_scene(from, from + direction * max(reach, 0.0), 24.0, size / 2.0, point);
  return point;
}

// Where something in front hides the point, the pixel's own view is the best that is known.
vec4 backdrop_at(vec3 point) {
  vec2 uv = on_screen(point);
  if (scene_depth(uv) < glass_front) uv = gl_FragCoord.xy / viewport;
  return textureLod(backdrop_color, uv, 0.0);
}
