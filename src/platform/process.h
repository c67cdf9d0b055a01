// Another program, started without a shell, that reads what is written to it.
#pragma once

#include <stdio.h>

#include "base/error.h"

typedef struct Process {
  int id;
  FILE *input, *messages;
} Process;

// `words` ends with NULL, and its first is looked for on the PATH. On failure `errno` has the
// cause.
bool process_start(Process *process, const char *const *words);
// Ends its input and waits. If it failed, the error has the last of what it printed.
bool process_finish(Process *process, Error *error);
void process_kill(const Process *process);
