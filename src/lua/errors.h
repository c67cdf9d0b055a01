// Raising errors at the user's line, and catching them with a traceback.
#pragma once

#include <lauxlib.h>
#include <stdnoreturn.h>

#include "base/error.h"
#include "base/spelling.h"

// The message starts with the file and line of the nearest caller that the user wrote.
PRINTF_LIKE(2, 3) noreturn void raise_at_caller(lua_State *L, const char *format, ...);
// For an Error from the core. One that came out of a script keeps its own place.
noreturn void raise_failure(lua_State *L, const Error *error);
// "`owner` has no `kind` 'typed' (did you mean ...?)"
noreturn void raise_unknown(lua_State *L, const char *owner, const char *kind,
                            const Spelling *spelling);

// As lua_pcall, but the message goes to `error`, with a traceback.
bool call_protected(lua_State *L, int arguments, int results, Error *error);

// The nearest call that the user wrote, with its source and line. It allocates nothing.
bool find_user_frame(lua_State *L, lua_Debug *frame);

// A few words for a value in a message. The text is pushed on the stack.
const char *describe_value(lua_State *L, int index);

// The built-in scripts' chunk names start with this.
#define BUILT_IN_SOURCE "spritefx/"
