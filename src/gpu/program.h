// Shader programs, put together from the files under shaders/. A line `#include "file"` takes in
// another of them, once.
#pragma once

#include "base/memory.h"
#include "base/vector.h"
#include "gpu/gpu.h"

typedef struct ProgramSource {
  const char *vertex, *geometry, *fragment;    // file names; `geometry` may be NULL
  const char *defines;                         // GLSL that goes before each
  const char *vertex_ending, *fragment_ending; // and after these two; may be NULL
} ProgramSource;

typedef struct KnownUniform {
  const char *name;
  GLint location;
} KnownUniform;

typedef struct Program {
  GLuint id;
  Array(KnownUniform) uniforms;
} Program;

bool program_build(Program *program, const ProgramSource *source, Error *error);
void program_free(Program *program);

// The name is remembered by its address, so it must be a constant. The setters need the program to
// be in use, and do nothing if it has no such uniform.
GLint program_uniform(Program *program, const char *name);

static inline void set_int(Program *program, const char *name, int value) {
  glUniform1i(program_uniform(program, name), value);
}

static inline void set_float(Program *program, const char *name, float value) {
  glUniform1f(program_uniform(program, name), value);
}

static inline void set_vec2(Program *program, const char *name, float x, float y) {
  glUniform2f(program_uniform(program, name), x, y);
}

static inline void set_vec3(Program *program, const char *name, vec3s value) {
  glUniform3fv(program_uniform(program, name), 1, value.raw);
}

static inline void set_mat4(Program *program, const char *name, const mat4s *value) {
  glUniformMatrix4fv(program_uniform(program, name), 1, GL_FALSE, value->raw[0]);
}
