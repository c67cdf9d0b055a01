// One sprite or particle, placed in eye space.

struct Quad {
  vec3 centre;
  vec3 right, up; // from edge to edge of the image, so they carry its size, rotation and flips
  vec3 normal;    // of a flat sprite: on the side of the eye
  float thickness; // of a volume, which lies behind the quad
  vec4 tint;      // premultiplied
  vec3 plane;     // its depth, from -1 to 1, as a x + b y + c over the picture from -1 to 1
  int frame;      // from 0
  float lived;    // the share of its life that a particle has behind it
};
