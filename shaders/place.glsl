// From a record's settings to a Quad.
#include "color.glsl"
#include "quad.glsl"
#include "view.glsl"

// As in src/scene/member.h.
const int FACING_CAMERA = 0, FACING_UPRIGHT = 1;

struct Pose {
  vec3 position, normal; // in the world
  vec2 size;             // negative where flipped
  vec2 pivot;
  float rotation;
  int facing;
  bool falloff;
};

uniform int frame_count;
uniform float frame_aspect;
uniform samplerBuffer leading_table;
uniform int leading_count;
uniform float point_size_max, pixel_scale; // the second is 1 unless the picture is to be resized
uniform mat4 inverse_projection;
uniform mat3 billboard;
uniform vec2 volume; // its thickness and how far it stands out, as fractions of the width

// Height over width.
float aspect_of(int frame) {
  if (!LEADING_PACKED) return frame_aspect;
  vec2 size = texelFetch(leading_table, 2 * (frame % leading_count)).zw;
  return size.y / size.x;
}

// The margin keeps a frame that starts at this very moment from being lost to rounding.
int frame_at(float playhead, float count, bool loops) {
  float frame = floor(playhead + 1e-3);
  return int(clamp(loops ? frame - count * floor((frame + 0.5) / count) : frame, 0.0, count - 1.0));
}

Frames frames_along(int first, float playhead, float count, bool loops) {
  return Frames(first + frame_at(playhead, count, loops), first + frame_at(playhead + 1.0, count, loops),
                max(playhead - floor(playhead + 1e-3), 0.0));
}

// The image's top points up the world, or on a level surface away from the default camera.
mat3 axes_for(Pose pose) {
  if (PIXEL_SIZED || pose.facing == FACING_CAMERA) return billboard;
  mat3 turn = mat3(world_to_eye);
  if (pose.facing == FACING_UPRIGHT)
    return mat3(vec3(1, 0, 0), turn[1], cross(vec3(1, 0, 0), turn[1]) * determinant(billboard));
  vec3 n = pose.normal, across = vec3(n.z, 0, -n.x);
  vec3 right = dot(across, across) > 1e-12 ? normalize(across) : vec3(1, 0, 0);
  return turn * mat3(right, cross(n, right), n);
}

// A point's size is in pixels. One that is too large for the GPU shrinks to fit.
vec2 point_size(Pose pose, vec3 place) {
  vec4 clip = projection * vec4(place, 1);
  vec2 size = pose.size * pixel_scale * (pose.falloff ? (1.0 - clip.z / clip.w) / 2.0 : 1.0);
  vec2 turn = abs(vec2(cos(pose.rotation), sin(pose.rotation)));
  float span = max(dot(abs(size), turn), dot(abs(size), turn.yx));
  return size * min(point_size_max / max(span, 1e-9), 1.0) * pixel_size_at(place);
}

// Made from the plane alone and not from the place on it, so that it is the same to the last bit
// for all sprites in one plane.
vec3 depth_plane(Pose pose, vec3 eye_normal) {
  vec3 normal = pose.facing > FACING_UPRIGHT ? pose.normal : eye_normal * mat3(world_to_eye);
  vec4 plane = vec4(eye_normal, -dot(normal, from_eye(pose.position)));
  vec4 clip = plane * inverse_projection;
  return -clip.xyw / (abs(clip.z) > 1e-20 ? clip.z : 1e-20);
}

// `color` is sRGB with straight alpha.
Quad place(Pose pose, vec4 color, Frames frames) {
  Quad quad;
  mat3 axes = axes_for(pose);
  vec3 pivot = mat3(world_to_eye) * from_eye(pose.position);
  vec2 size = PIXEL_SIZED ? point_size(pose, pivot) : pose.size;
  float c = cos(pose.rotation), s = sin(pose.rotation);
  quad.right = (axes[0] * c + axes[1] * s) * size.x;
  quad.up = (axes[1] * c - axes[0] * s) * size.y;
  quad.centre = pivot + quad.right * (0.5 - pose.pivot.x) + quad.up * (0.5 - pose.pivot.y);
  bool from_behind = dot(axes[2], is_orthographic() ? vec3(0, 0, 1) : -pivot) < 0.0;
  quad.normal = from_behind && VOLUME == 0 ? -axes[2] : axes[2];
  quad.thickness = VOLUME != 0 ? volume.x * abs(size.x) : 0.0;
  if (VOLUME != 0) quad.centre += quad.normal * (volume.y * abs(size.x));
  float alpha = clamp(color.a, 0.0, 1.0);
  quad.tint = vec4(srgb_to_picture(max(color.rgb, 0.0)) * alpha, alpha);
  quad.plane = PLANE_DEPTH != 0 ? depth_plane(pose, axes[2]) : vec3(0);
  quad.frames = frames;
  quad.own_normal = quad.normal;
  quad.glow = vec3(1);
  quad.lived = 0.0;
  return quad;
}
