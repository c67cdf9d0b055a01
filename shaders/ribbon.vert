// A quad from each record to the next, turned about its length to face the eye.
#include "record.glsl"
#include "corner.glsl"

void main() {
  int segment = gl_VertexID >> 2;
  Particle p = fetch_particle(segment + (gl_VertexID & 1));
  Quad quad = quad_of(p);
  vec3 way = mat3(world_to_eye) * p.velocity;
  vec3 normal = facing > FACING_UPRIGHT ? quad.normal : towards_eye(quad.centre), side = cross(normal, way);
  float across = float(gl_VertexID >> 1 & 1), width = length(quad.right);
  quad.up = dot(side, side) > 0.0 ? normalize(side) : vec3(0, 1, 0);
  quad.right = cross(quad.up, normal);
  quad.centre += quad.up * (width * (0.5 - across));
  gl_Position = texelFetch(headings, segment).w > 0.0 ? projection * vec4(quad.centre, 1) : NOWHERE;
  surface.uv = vec2(CROSS_SECTION ? 0.5 : p.rotation, across);
  pass_on(quad);
}
