// Reads a SpriteRecord (src/render/sprite_records.c).

const uint FACING_BITS = 3u, FLIP_X = 4u, FLIP_Y = 8u, LOOPS = 16u, FALLOFF = 32u,
           WIDTH_FOLLOWS = 64u, HEIGHT_FOLLOWS = 128u;

uniform usamplerBuffer records, order;
uniform vec2 clock; // whole seconds, and the rest

// Whole seconds are counted apart, so that an animation is still even after a day.
Frames animated_frames(uvec4 animation, bool loops) {
  vec3 play = uintBitsToFloat(animation.xyz); // the second it began, the playhead then, the rate
  int first = int(animation.w & 0xffffu), stated = int(animation.w >> 16);
  float count = float(stated > 0 ? stated : frame_count), whole = (clock.x - play.x) * play.z;
  float playhead = (loops ? mod(whole, count) : whole) + play.y + clock.y * play.z;
  return frames_along(first, playhead, count, loops);
}

Quad fetch_quad(int index) {
  int at = 5 * int(texelFetch(order, index).x);
  vec4 where = uintBitsToFloat(texelFetch(records, at));
  vec4 extent = uintBitsToFloat(texelFetch(records, at + 1));
  vec4 color = uintBitsToFloat(texelFetch(records, at + 2));
  uvec4 facing = texelFetch(records, at + 3);
  uint flags = facing.w;
  Frames frames = ANIMATED ? animated_frames(texelFetch(records, at + 4), (flags & LOOPS) != 0u)
                           : Frames(0, 0, 0.0);
  vec2 size = extent.xy;
  if ((flags & HEIGHT_FOLLOWS) != 0u) size.y = size.x * aspect_of(frames.now);
  if ((flags & WIDTH_FOLLOWS) != 0u) size.x = size.y / aspect_of(frames.now);
  size *= vec2((flags & FLIP_X) != 0u ? -1 : 1, (flags & FLIP_Y) != 0u ? -1 : 1);
  return place(Pose(where.xyz, uintBitsToFloat(facing.xyz), size, extent.zw, where.w,
                    int(flags & FACING_BITS), (flags & FALLOFF) != 0u),
               color, frames);
}
