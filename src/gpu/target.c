#include "gpu/target.h"

#include <string.h>

#include "base/memory.h"

static GLuint attach(const TargetShape *shape, GLenum attachment, GLenum format, GLenum layout) {
  GLuint texture;
  GLint filter = layout == GL_RGBA ? GL_LINEAR : GL_NEAREST;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, shape->width, shape->height, 0, layout, GL_FLOAT,
               NULL);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  glFramebufferTexture(GL_FRAMEBUFFER, attachment, texture, 0);
  return texture;
}

static bool remake(Target *target, TargetShape shape, const Gpu *gpu, Error *error) {
  if (MAX(shape.width, shape.height) > gpu->side_max)
    return fail(error, "this GPU cannot draw a picture of %d x %d: its limit is %d a side",
                shape.width, shape.height, gpu->side_max);
  target_free(target);
  glGenFramebuffers(1, &target->framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
  target->color = attach(&shape, GL_COLOR_ATTACHMENT0, shape.color_format, GL_RGBA);
  if (shape.depth_format)
    target->depth = attach(&shape, GL_DEPTH_ATTACHMENT, shape.depth_format, GL_DEPTH_COMPONENT);
  if (!gpu_check("making a picture to draw into", error)) return false;
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
    return fail(error, "this GPU cannot draw a picture of %d x %d", shape.width, shape.height);
  target->shape = shape;
  return true;
}

bool target_use(Target *target, TargetShape shape, const Gpu *gpu, Error *error) {
  if (memcmp(&target->shape, &shape, sizeof shape) != 0 && !remake(target, shape, gpu, error))
    return false;
  glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
  glViewport(0, 0, shape.width, shape.height);
  return true;
}

bool target_copy(Target *copy, const Target *source, bool colors, const Gpu *gpu, Error *error) {
  int width = source->shape.width, height = source->shape.height;
  TargetShape shape = {width, height, colors ? source->shape.color_format : GL_R8,
                       source->shape.depth_format};
  if (!target_use(copy, shape, gpu, error)) return false;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, source->framebuffer);
  glBlitFramebuffer(0, 0, width, height, 0, 0, width, height,
                    (colors ? GL_COLOR_BUFFER_BIT : 0) | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer(GL_FRAMEBUFFER, source->framebuffer);
  return true;
}

void target_free(Target *target) {
  glDeleteFramebuffers(1, &target->framebuffer);
  glDeleteTextures(1, &target->color);
  glDeleteTextures(1, &target->depth);
  *target = (Target){0};
}
