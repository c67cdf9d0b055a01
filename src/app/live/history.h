// The lines typed into either console, kept between runs.
#pragma once

#include "base/text.h"

typedef struct LineHistory {
  Array(char *) lines; // oldest first
  Text path;           // empty if there is nowhere to keep them
} LineHistory;

void history_load(LineHistory *history);
// It goes to the file at once, so that it outlasts a crash and shares the file with other windows.
void history_add(LineHistory *history, const char *line);
void history_free(LineHistory *history);
