// What is done to the blended picture before it goes out: heat haze and bloom.
#pragma once

#include "gpu/target.h"
#include "render/output.h"

enum { BLOOM_LEVELS = 7 };

typedef struct Post {
  Target haze; // how far each pixel is shifted, as a fraction of the picture
  Target bloom[BLOOM_LEVELS];
} Post;

void post_free(Post *post);
// Binds `haze`, cleared, with the picture's depths to test against.
bool post_begin_haze(Post *post, const Target *picture, const Gpu *gpu, Error *error);
// Leaves the glow in the first of `bloom`.
bool post_bloom(Post *post, Output *output, const Target *picture, const World *world,
                const Gpu *gpu, Error *error);
