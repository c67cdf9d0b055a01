// Splits GLSL into tokens, and finds the names that it declares at its top level.
#pragma once

#include <stdbool.h>
#include <string.h>

#include "base/memory.h"

typedef struct Token {
  const char *text;
  size_t length;
  int line;
  bool is_name, is_member, is_uniform;
  const struct Token *type; // if the name is declared here
} Token;

typedef Array(Token) Tokens;

// The last token is empty.
void glsl_read_tokens(const char *source, Tokens *tokens);

static inline bool token_is(const Token *token, const char *text) {
  return token && token->text && token->length == strlen(text) &&
         memcmp(token->text, text, token->length) == 0;
}
