#include "render/post.h"

void post_free(Post *post) {
  target_free(&post->haze);
  for (int level = 0; level < BLOOM_LEVELS; level++) target_free(&post->bloom[level]);
}

bool post_begin_haze(Post *post, const Target *picture, const Gpu *gpu, Error *error) {
  TargetShape shape = {picture->shape.width, picture->shape.height, GL_RG16F, 0};
  if (!target_use(&post->haze, shape, gpu, error)) return false;
  glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, picture->depth, 0);
  glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
  return true;
}

static void filter(Program *program, const Target *source, const Target *target) {
  glBindTexture(GL_TEXTURE_2D, source->color);
  set_vec2(program, "viewport", (float)target->shape.width, (float)target->shape.height);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

// The smallest level is about ten pixels high, so the glow is the same share of any picture.
static int level_count(TargetShape shape) {
  int count = 1;
  while (count < BLOOM_LEVELS && shape.height >> (count + 1) >= 8) count++;
  return count;
}

// Halves the picture again and again, and then blends each level into the one above.
bool post_bloom(Post *post, Output *output, const Target *picture, const World *world,
                const Gpu *gpu, Error *error) {
  int count = level_count(picture->shape);
  glDisable(GL_BLEND);
  for (int level = 0; level < count; level++) {
    const Target *source = level ? &post->bloom[level - 1] : picture;
    TargetShape shape = {(source->shape.width + 1) / 2, (source->shape.height + 1) / 2,
                         GL_R11F_G11F_B10F, 0};
    Program *program = output_use(
        output, level ? PASS_HALVE : PASS_GLARE | (world->linear ? PASS_LINEAR : 0), error);
    if (!program || !target_use(&post->bloom[level], shape, gpu, error)) return false;
    set_float(program, "threshold", world->bloom_threshold);
    filter(program, source, &post->bloom[level]);
  }
  Program *program = output_use(output, PASS_DOUBLE, error);
  glEnable(GL_BLEND);
  glBlendEquation(GL_FUNC_ADD);
  glBlendColor(0, 0, 0, world->bloom_spread);
  glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
  for (int level = count - 2; program && level >= 0; level--) {
    target_use(&post->bloom[level], post->bloom[level].shape, gpu, error);
    filter(program, &post->bloom[level + 1], &post->bloom[level]);
  }
  return program;
}
