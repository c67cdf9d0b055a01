// From a particle's values to a Quad.

const int CURVE_ROW = CURVE_SEGMENTS + 1; // see src/render/particle_records.c

uniform samplerBuffer curves;
uniform int facing, animations;
uniform vec3 facing_normal;
uniform vec2 pivot;
uniform float frame_rate, plays, stretch;
uniform bool loops, falloff;

// In the world.
struct Particle {
  vec3 position, velocity, normal;
  vec4 color;
  float rotation, size, frame, age, lived; // the last is a share of its life
  int curves;
};

float share_lived(float age, float life) { return age > 0.0 ? clamp(age / life, 0.0, 1.0) : 0.0; }

#if PATH
#include "path_record.glsl"
#else
#include "pool_record.glsl"
#endif

vec4 curve_at(int row, float lived) {
  float along = min(lived * float(CURVE_SEGMENTS), float(CURVE_SEGMENTS) - 1e-3);
  int at = row * CURVE_ROW + int(along);
  return mix(texelFetch(curves, at), texelFetch(curves, at + 1), fract(along));
}

// A particle keeps to the animation that its frame is in.
Frames frames_of(Particle p) {
  float count = float(frame_count / animations);
  float first = min(floor((p.frame - 0.999) / count), float(animations - 1)) * count;
  first = animations > 1 ? max(first, 0.0) : 0.0;
  float played = plays > 0.0 ? p.lived * plays * (count - (FRAME_BLEND != 0 && !loops ? 1.0 : 0.0))
                             : p.age * frame_rate;
  return frames_along(int(first), p.frame - 1.0 - first + played, count, loops);
}

// The image's top points the way it is going, and it reaches back to where it was.
void align(inout Pose pose, vec3 velocity) {
  mat3 axes = axes_for(pose);
  vec3 eye_velocity = mat3(world_to_eye) * velocity, place = mat3(world_to_eye) * from_eye(pose.position);
  bool is_seen_flat = pose.facing == FACING_CAMERA && !is_orthographic();
  if (is_seen_flat) eye_velocity -= place * (eye_velocity.z / min(place.z, -1e-6));
  vec2 way = (eye_velocity * axes).xy;
  float added = length(way) * stretch / (PIXEL_SIZED ? pixel_size_at(place) * pixel_scale : 1.0);
  pose.rotation = way == vec2(0) ? 0.0 : atan(-way.x, way.y);
  pose.pivot.y = (pose.pivot.y * pose.size.y + added) / max(pose.size.y + added, 1e-9);
  pose.size.y += pose.size.x > 0.0 ? added : 0.0;
}

Quad quad_of(Particle p) {
  float lived = p.lived;
  vec4 other = SIZE_OVER_LIFE || EMISSIVE_OVER_LIFE != 0 ? curve_at(2 * p.curves + 1, lived) : vec4(1);
  vec3 own_color = p.color.rgb;
  if (COLOR_OVER_LIFE) p.color *= curve_at(2 * p.curves, lived);
  Frames frames = ANIMATED ? frames_of(p) : Frames(0, 0, 0.0);
  vec2 size = max(p.size, 0.0) * max(other.a, 0.0) * vec2(1, RIBBON != 0 ? 1.0 : aspect_of(frames.now));
  Pose pose = Pose(p.position, facing_normal, size, pivot, p.rotation, facing, falloff);
  if (RIBBON != 0) pose = Pose(p.position, facing_normal, size, vec2(0.5), 0.0, facing, false);
  if (ALIGNED) align(pose, p.velocity);
  Quad quad = place(pose, p.color, frames);
  quad.lived = lived;
  quad.glow = srgb_to_picture(max(other.rgb * own_color, 0.0));
  if (PARTICLE_NORMALS != 0) quad.own_normal = mat3(world_to_eye) * p.normal;
  return quad;
}

Quad fetch_quad(int index) { return quad_of(fetch_particle(index)); }
