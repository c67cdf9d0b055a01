// One sprite or particle, placed in eye space.

struct Quad {
  vec3 centre;
  vec3 right, up; // from edge to edge of the image, so they carry its size, rotation and flips
  vec3 normal;    // of a flat sprite: on the side of the eye
  float thickness; // of a volume, which lies behind the quad
  vec4 tint;      // premultiplied
  int frame;      // from 0
};
