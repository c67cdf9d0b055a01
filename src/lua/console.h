// The way into scripts/console.lua, which runs what the user types. Only a live host has it.
#pragma once

#include "base/text.h"
#include "lua/runtime.h"

typedef enum Outcome { OUTCOME_DONE, OUTCOME_EDITED, OUTCOME_UNFINISHED, OUTCOME_FAILED } Outcome;

void console_open(lua_State *L);

// Replaces the scene's function, on top of the stack, with one that also hands its top-level locals
// to the console.
void console_expose_locals(lua_State *L, Bytes source, const char *chunk_name);

// Prints an expression's values in lines of about `width`; with 0, on one line. OUTCOME_EDITED
// means that the statement set something, and would be worth running again on a restart.
Outcome console_run(Runtime *runtime, const char *text, int width, bool quiet, Error *error);

typedef struct Completion {
  Text addition; // what all the choices have in common, beyond what was typed
  Text choices;  // separated by spaces; empty unless there are several and nothing to add
} Completion;

// For the text before the cursor.
void console_complete(Runtime *runtime, const char *text, Completion *completion);

// A top-level local or else a global. The first pushes its value; the second pops it.
void console_get(lua_State *L, const char *name);
void console_set(lua_State *L, const char *name);
