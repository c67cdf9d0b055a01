#include "render/output.h"

#include <stdio.h>

static void destroy(void *object) {
  Output *output = object;
  for (int i = 0; i < PASS_COUNT; i++) {
    if (output->programs[i]) program_free(output->programs[i]);
    free(output->programs[i]);
  }
  free(output);
}

Output *output_create(void) {
  return duplicate(&(Output){.shared = shared_by_one(destroy)}, sizeof(Output));
}

static bool build(Program *program, int pass, Error *error) {
  char defines[256];
  snprintf(defines, sizeof defines,
           "const int STEP = %d;\nconst bool LINEAR = bool(%d), TRANSPARENT = bool(%d), "
           "HAZE = bool(%d), BLOOM = bool(%d), GRADED = bool(%d), "
           "AVERAGED = bool(%d), NORMALS = bool(%d), DEPTHS = bool(%d);\n",
           pass % PASS_LINEAR, pass & PASS_LINEAR, pass & PASS_TRANSPARENT, pass & PASS_HAZE,
           pass & PASS_BLOOM, pass & PASS_GRADED, pass & PASS_AVERAGED, pass & PASS_NORMALS,
           pass & PASS_DEPTHS);
  const char *fragment = pass % PASS_LINEAR == PASS_FINISH ? "output.frag" : "bloom.frag";
  return program_build(program, &(ProgramSource){"screen.vert", NULL, fragment, .defines = defines},
                       error);
}

Program *output_use(Output *output, int pass, Error *error) {
  if (!output->programs[pass]) output->programs[pass] = NEW(Program);
  Program *program = output->programs[pass];
  if (!program->id && !build(program, pass, error)) return NULL;
  glUseProgram(program->id);
  glActiveTexture(GL_TEXTURE0);
  glDisable(GL_DEPTH_TEST);
  return program;
}

static void bind(Program *program, const char *name, int unit, const Target *target) {
  if (!target) return;
  set_int(program, name, unit);
  glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
  glBindSampler((GLuint)unit, 0);
  glBindTexture(GL_TEXTURE_2D, target->color);
}

static int pass_for(const Finish *finish) {
  const World *world = finish->world;
  const Canvas *canvas = &finish->canvas;
  int pass = (canvas->transparent ? PASS_TRANSPARENT : 0) | (finish->haze ? PASS_HAZE : 0) |
             (canvas->supersample > 1 ? PASS_AVERAGED : 0);
  if (content_is_data(canvas->content))
    return pass | (canvas->content == CONTENT_DEPTH ? PASS_DEPTHS : PASS_NORMALS);
  bool graded = finish->bloom || world->exposure != 1 || world->tone_mapping != TONE_MAPPING_NONE;
  return pass | (world->linear ? PASS_LINEAR : 0) | (finish->bloom ? PASS_BLOOM : 0) |
         (graded && canvas->content == CONTENT_COLOR ? PASS_GRADED : 0);
}

bool output_draw(Output *output, const Finish *finish, Error *error) {
  const World *world = finish->world;
  const Canvas *canvas = &finish->canvas;
  Program *program = output_use(output, pass_for(finish), error);
  if (!program) return false;
  // Images have their top row first, and OpenGL its bottom row.
  glUniform2i(program_uniform(program, "rows"), canvas->on_screen ? 0 : canvas->height - 1,
              canvas->on_screen ? 1 : -1);
  set_int(program, "samples", canvas->supersample);
  set_float(program, "bloom_strength", world->bloom);
  set_float(program, "exposure", world->exposure);
  set_int(program, "tone_mapping", (int)world->tone_mapping);
  bind(program, "picture", 0, finish->picture);
  bind(program, "haze", 1, finish->haze);
  bind(program, "bloom", 2, finish->bloom);
  glDisable(GL_BLEND);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  return true;
}
