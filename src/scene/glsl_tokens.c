#include "scene/glsl_tokens.h"

#include <ctype.h>

static bool is_word(char c) { return isalnum((unsigned char)c) || c == '_'; }

// Of the white space or comment at `at`.
static size_t gap_length(const char *at) {
  if (isspace((unsigned char)*at)) return 1;
  if (at[0] == '/' && at[1] == '/') return strcspn(at, "\r\n");
  if (at[0] != '/' || at[1] != '*') return 0;
  const char *end = strstr(at + 2, "*/");
  return end ? (size_t)(end + 2 - at) : strlen(at);
}

static void split(const char *at, Tokens *tokens) {
  int line = 1;
  while (*at) {
    size_t gap = gap_length(at), length = 1;
    for (size_t i = 0; i < gap; i++) line += at[i] == '\n' || (at[i] == '\r' && at[i + 1] != '\n');
    while (is_word(*at) && is_word(at[length])) length++;
    if (!gap)
      array_push(tokens, (Token){at, length, line, .is_name = is_word(*at) && !isdigit(*at)});
    at += gap ? gap : length;
  }
  array_push(tokens, (Token){.text = at, .line = line});
}

// Where a walk along the tokens stands.
typedef struct Place {
  int depth, directive_line;
  bool in_uniform, in_struct;
  const Token *type; // of the declaration that it is in
} Place;

static void note_name(Token *token, Place *place) {
  const Token *before = token - 1, *after = token + 1;
  bool declares =
      (before->is_name || token_is(before, ",")) && after->length && strchr("(=;,[{", *after->text);
  token->is_member = token_is(before, ".") || (declares && place->in_struct && place->depth);
  bool is_precision =
      token_is(before, "highp") || token_is(before, "mediump") || token_is(before, "lowp");
  if (!declares || is_precision || place->depth || token->line == place->directive_line) return;
  if (before->is_name) place->type = before;
  token->type = place->type;
  token->is_uniform = place->in_uniform && place->type;
}

void glsl_read_tokens(const char *source, Tokens *tokens) {
  split(source, tokens);
  Place place = {0};
  array_each(token, tokens) {
    if (token_is(token, "#")) place.directive_line = token->line;
    if (token->is_name && token > tokens->items) note_name(token, &place);
    if (token->line == place.directive_line) continue;
    place.in_uniform |= token_is(token, "uniform");
    place.in_struct |= token_is(token, "struct");
    place.depth += token_is(token, "(") + token_is(token, "{");
    place.depth -= token_is(token, ")") + token_is(token, "}");
    if (!place.depth && token_is(token, ";")) place = (Place){0};
  }
}
