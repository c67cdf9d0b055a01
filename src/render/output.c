#include "render/output.h"

#include <stdio.h>

static bool build(Program *program, OutputStyle style, Error *error) {
  char defines[80];
  snprintf(defines, sizeof defines, "const bool LINEAR = bool(%d), TRANSPARENT = bool(%d);\n",
           style.linear, style.transparent);
  return program_build(
      program, &(ProgramSource){"screen.vert", NULL, "output.frag", .defines = defines}, error);
}

bool output_draw(Output *output, const Target *picture, OutputStyle style, Error *error) {
  Program *program = &output->programs[style.linear][style.transparent];
  if (!program->id && !build(program, style, error)) return false;
  glUseProgram(program->id);
  glUniform2i(program_uniform(program, "rows"), style.top_row_first ? picture->shape.height - 1 : 0,
              style.top_row_first ? -1 : 1);
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, picture->color);
  glDisable(GL_BLEND);
  glDisable(GL_DEPTH_TEST);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  return true;
}

static void destroy(void *object) {
  Output *output = object;
  for (int i = 0; i < 4; i++) program_free(&output->programs[i / 2][i % 2]);
  free(output);
}

Output *output_create(void) {
  return duplicate(&(Output){.shared = shared_by_one(destroy)}, sizeof(Output));
}
