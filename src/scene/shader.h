// A user's surface function, made ready to be compiled among the engine's own GLSL.
//
// Every name that the file declares at its top level gets a prefix, and the names that the engine
// offers it get another. So no name in the engine, today or later, can clash with one of the
// user's.
#pragma once

#include "base/text.h"
#include "scene/texture.h"

#define SHADER_PREFIX "user_"

// The file's lines are numbered from above this, which tells them apart in any driver's messages.
enum { UNIFORMS_MAX = 32, UNIFORM_TEXTURES_MAX = 4, SHADER_LINE_BASE = 100000 };

// A vector's type is its length.
typedef enum UniformType {
  UNIFORM_FLOAT = 1,
  UNIFORM_VEC2,
  UNIFORM_VEC3,
  UNIFORM_VEC4,
  UNIFORM_INT,
  UNIFORM_BOOL,
  UNIFORM_TEXTURE,
} UniformType;

typedef struct Uniform {
  char *name; // with the prefix
  UniformType type;
} Uniform;

typedef struct UniformValue {
  bool given;
  float numbers[4];
  Texture *texture;
} UniformValue;

typedef struct Shader {
  Shared shared;
  char *name, *path; // as the scene wrote it, and as it was opened
  Text code;
  uint64_t hash; // of the code
  Array(Uniform) uniforms;
} Shader;

Shader *shader_load(const char *name, const char *path, Error *error);

static inline const char *uniform_name(const Uniform *uniform) {
  return uniform->name + sizeof SHADER_PREFIX - 1;
}

// -1 if there is none. The shader may be NULL.
int shader_find_uniform(const Shader *shader, const char *name);
// Rewrites a compiler's log in terms of the user's file.
void shader_explain(const Shader *shader, Error *error);
