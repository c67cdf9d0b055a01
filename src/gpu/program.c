#include "gpu/program.h"

#include <stdio.h>
#include <string.h>

#include "base/embedded.h"

typedef struct Assembly {
  Array(char) text;
  Array(const char *) included;
} Assembly;

static void append(Assembly *assembly, const char *text, size_t length) {
  array_reserve(&assembly->text, assembly->text.count + length);
  memcpy(assembly->text.items + assembly->text.count, text, length);
  assembly->text.count += length;
}

static bool append_file(Assembly *assembly, const char *name, Error *error) {
  char path[80], inner[64];
  snprintf(path, sizeof path, "shaders/%s", name);
  const char *line = embedded_text(path);
  if (!line) return fail(error, "there is no %s", path);
  array_each(earlier, &assembly->included) {
    if (*earlier == line) return true;
  }
  array_push(&assembly->included, line);
  for (size_t length; *line; line += length) {
    length = strcspn(line, "\n");
    length += line[length] == '\n';
    if (*line != '#' || sscanf(line, "#include \"%63[^\"]", inner) != 1)
      append(assembly, line, length);
    else if (!append_file(assembly, inner, error))
      return false;
  }
  return true;
}

static bool compile(GLuint shader, const Assembly *assembly, Error *error) {
  GLint compiled, length = (GLint)assembly->text.count;
  glShaderSource(shader, 1, (const char *const *)&assembly->text.items, &length);
  glCompileShader(shader);
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (!compiled) glGetShaderInfoLog(shader, sizeof error->message, NULL, error->message);
  return compiled;
}

static bool attach(GLuint program, GLenum stage, const char *file, const char *defines,
                   const char *ending, Error *error) {
  static const char version[] = "#version 410 core\n";
  if (!file) return true;
  Assembly assembly = {0};
  append(&assembly, version, strlen(version));
  append(&assembly, defines, strlen(defines));
  GLuint shader = glCreateShader(stage);
  bool done = append_file(&assembly, file, error);
  if (ending) append(&assembly, ending, strlen(ending));
  done = done && compile(shader, &assembly, error);
  glAttachShader(program, shader);
  glDeleteShader(shader);
  array_free(&assembly.text);
  array_free(&assembly.included);
  return done || fail_within(error, "cannot compile shaders/%s", file);
}

static bool link_stages(GLuint program, Error *error) {
  GLint linked;
  glLinkProgram(program);
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (!linked) glGetProgramInfoLog(program, sizeof error->message, NULL, error->message);
  return linked || fail_within(error, "cannot link a shader program");
}

bool program_build(Program *program, const ProgramSource *source, Error *error) {
  *program = (Program){.id = glCreateProgram()};
  bool done =
      attach(program->id, GL_VERTEX_SHADER, source->vertex, source->defines, source->vertex_ending,
             error) &&
      attach(program->id, GL_GEOMETRY_SHADER, source->geometry, source->defines, NULL, error) &&
      attach(program->id, GL_FRAGMENT_SHADER, source->fragment, source->defines,
             source->fragment_ending, error) &&
      link_stages(program->id, error);
  if (!done) program_free(program);
  return done;
}

void program_free(Program *program) {
  glDeleteProgram(program->id);
  program->id = 0;
  array_free(&program->uniforms);
}

GLint program_uniform(Program *program, const char *name) {
  array_each(known, &program->uniforms) {
    if (known->name == name) return known->location;
  }
  GLint location = glGetUniformLocation(program->id, name);
  array_push(&program->uniforms, (KnownUniform){name, location});
  return location;
}
