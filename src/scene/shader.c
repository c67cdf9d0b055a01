#include "scene/shader.h"

#include <ctype.h>
#include <string.h>

#include "scene/glsl_tokens.h"

static const char *const type_names[] = {"",     "float", "vec2", "vec3",
                                         "vec4", "int",   "bool", "sampler2D"};

// Defined in shaders/custom.glsl.
static const char *const given_names[] = {"Surface", "texture_at", "noise",      "sampler2D",
                                          "texture", "textureLod", "texelFetch", "textureSize"};

static void destroy(void *object) {
  Shader *shader = object;
  array_each(uniform, &shader->uniforms) free(uniform->name);
  array_free(&shader->uniforms);
  array_free(&shader->code);
  free(shader->name);
  free(shader->path);
  free(shader);
}

int shader_find_uniform(const Shader *shader, const char *name) {
  for (size_t i = 0; shader && i < shader->uniforms.count; i++)
    if (strcmp(uniform_name(&shader->uniforms.items[i]), name) == 0) return (int)i;
  return -1;
}

static bool add_uniform(Shader *shader, const Token *name, Error *error) {
  UniformType type = UNIFORM_FLOAT;
  while (type <= UNIFORM_TEXTURE && !token_is(name->type, type_names[type])) type++;
  int textures = type == UNIFORM_TEXTURE;
  array_each(other, &shader->uniforms) textures += other->type == UNIFORM_TEXTURE;
  if (type > UNIFORM_TEXTURE || token_is(name + 1, "["))
    return fail(error, "a uniform must be one float, vec2, vec3, vec4, int, bool or sampler2D");
  if (shader->uniforms.count == UNIFORMS_MAX || textures > UNIFORM_TEXTURES_MAX)
    return fail(error, "a shader can have at most %d uniforms, and %d of them textures",
                UNIFORMS_MAX, UNIFORM_TEXTURES_MAX);
  Text text = {0};
  text_format(&text, SHADER_PREFIX "%.*s", (int)name->length, name->text);
  array_push(&shader->uniforms, (Uniform){text.items, type});
  return true;
}

static bool survey(Shader *shader, const Tokens *tokens, Error *error) {
  bool has_function = false;
  array_each(token, tokens) {
    has_function |= token->type && token_is(token, "surface");
    if (token->is_uniform && !add_uniform(shader, token, error))
      return fail_within(error, "%s:%d", shader->path, token->line);
    if (token_is(token, "version") && token > tokens->items && token_is(token - 1, "#"))
      return fail(error, "%s:%d: leave out #version, which the engine gives", shader->path,
                  token->line);
  }
  return has_function ||
         fail(error, "%s:1: there is no 'void surface(inout Surface s)'", shader->path);
}

static const char *prefix_for(const Token *token, const Tokens *tokens) {
  if (!token->text || !token->is_name || token->is_member) return "";
  array_each(other, tokens) {
    if (other->type && other->text && other->length == token->length &&
        memcmp(other->text, token->text, token->length) == 0)
      return SHADER_PREFIX;
  }
  for (size_t i = 0; i < COUNT_OF(given_names); i++)
    if (token_is(token, given_names[i])) return "given_";
  return "";
}

// Comments are left out, since some drivers refuse what is not ASCII even there.
static void write_code(Shader *shader, const Tokens *tokens) {
  const char *end = NULL;
  int line = 0;
  text_format(&shader->code, "#line %d", SHADER_LINE_BASE + 1);
  array_each(token, tokens) {
    for (; line < token->line; line++) text_add(&shader->code, "\n");
    text_format(&shader->code, "%s%s%.*s", token->text == end ? "" : " ", prefix_for(token, tokens),
                (int)token->length, token->text);
    end = token->text + token->length;
  }
  shader->hash = text_hash(&shader->code);
}

Shader *shader_load(const char *name, const char *path, Error *error) {
  enum { SOURCE_SIZE_MAX = 256 * 1024 };
  Bytes source;
  if (!text_read(path, &source, error)) return fail_within(error, "cannot read '%s'", path), NULL;
  Shader *shader = NEW(Shader);
  *shader = (Shader){shared_by_one(destroy), duplicate_text(name), .path = duplicate_text(path)};
  Tokens tokens = {0};
  bool done =
      source.size <= SOURCE_SIZE_MAX || fail(error, "%s: a shader can be at most 256 KB", path);
  if (done) glsl_read_tokens((const char *)source.data, &tokens);
  done = done && survey(shader, &tokens, error);
  if (done) write_code(shader, &tokens);
  array_free(&tokens);
  free(source.data);
  if (!done) destroy(shader);
  return done ? shader : NULL;
}

static void add_without_prefixes(Text *text, const char *at, const char *end) {
  for (; at < end; at++) {
    if (strncmp(at, SHADER_PREFIX, 5) == 0) at += 5;
    if (strncmp(at, "given_", 6) == 0) at += 6;
    if (at < end) text_append(text, at, 1);
  }
}

// Drivers write the place as 0:12(3), 0(12) or 0:12, before the first words of the message.
static void explain_line(Text *text, const Shader *shader, const char *line, const char *end) {
  for (const char *at = line; at < end; at++) {
    char *rest;
    long number = isdigit((unsigned char)*at) ? strtol(at, &rest, 10) : 0;
    if (number <= SHADER_LINE_BASE) continue;
    while (rest < end && !isalpha((unsigned char)*rest)) rest++;
    text_format(text, "%s%s:%ld: ", text->count ? "\n" : "", shader->path,
                number - SHADER_LINE_BASE);
    add_without_prefixes(text, rest + (strncmp(rest, "error: ", 7) == 0 ? 7 : 0), end);
    return;
  }
}

void shader_explain(const Shader *shader, Error *error) {
  Text text = {0};
  enum { LENGTH_MAX = 400 }; // past the first few, errors mostly follow from those
  for (const char *line = error->message, *end; *line && text.count < LENGTH_MAX;
       line = end + (*end != '\0')) {
    end = line + strcspn(line, "\n");
    explain_line(&text, shader, line, end);
  }
  if (!text.count) {
    text_format(&text, "%s: ", shader->path);
    add_without_prefixes(&text, error->message, error->message + strlen(error->message));
  }
  fail(error, "%s", text.items);
  array_free(&text);
}
