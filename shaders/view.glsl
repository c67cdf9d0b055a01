// The camera. Everything after the vertex stage happens in eye space.

uniform mat4 world_to_eye, projection;
uniform vec2 viewport;

uniform vec3 eye_position, eye_rest; // together, with more digits than a float has
uniform vec4 water_plane;

// This keeps its digits far from the origin, where `world_to_eye` would not.
vec3 from_eye(vec3 position) {
  precise vec3 offset = position - eye_position - eye_rest;
  return offset;
}

// For the vertex stage, once gl_Position is set. A volume clips its rays instead.
#if CLIPPED
#define clip_at_water() gl_ClipDistance[0] = VOLUME != 0 ? 1.0 : dot(water_plane, gl_Position)
#else
#define clip_at_water()
#endif

bool is_orthographic() { return projection[3][3] != 0.0; }

vec3 towards_eye(vec3 point) { return is_orthographic() ? vec3(0, 0, 1) : normalize(-point); }

// The size of a pixel in eye space, at the depth of `point`.
float pixel_size_at(vec3 point) {
  return 2.0 * (projection * vec4(point, 1)).w / (projection[1][1] * viewport.y);
}

// From the depth buffer's 0 to 1, to how far in front of the camera that is.
float view_depth(float stored) {
  float z = stored * 2.0 - 1.0;
  return is_orthographic() ? (projection[3][2] - z) / projection[2][2]
                           : projection[3][2] / (z + projection[2][2]);
}

vec3 pixel_on_near_plane(vec2 pixel) {
  vec2 across = (pixel / viewport * 2.0 - 1.0) / vec2(projection[0][0], projection[1][1]);
  float near = view_depth(0.0);
  return vec3(is_orthographic() ? across : across * near, -near);
}

// From a pixel and its stored depth.
vec3 point_behind(vec3 pixel) {
  vec3 near = pixel_on_near_plane(pixel.xy);
  return is_orthographic() ? vec3(near.xy, -view_depth(pixel.z)) : near * (view_depth(pixel.z) / -near.z);
}
