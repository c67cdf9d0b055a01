// One sprite or particle, placed in eye space.

// Counting from 0. With FRAME_BLEND, `fade` of the next is mixed in.
struct Frames {
  int now, next;
  float fade;
};

struct Quad {
  vec3 centre;
  vec3 right, up; // from edge to edge of the image, so they carry its size, rotation and flips
  vec3 normal;    // of a flat sprite: on the side of the eye
  float thickness; // of a volume, which lies behind the quad
  vec4 tint;      // premultiplied
  vec3 plane;     // its depth, from -1 to 1, as a x + b y + c over the picture from -1 to 1
  Frames frames;
  vec3 own_normal, glow; // a particle's
  float lived;    // the share of its life that a particle has behind it
};
