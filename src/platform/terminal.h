// Lines from standard input, without ever waiting for one. On a terminal, libedit edits them on a
// thread of its own; from a pipe or a file they are read as they are.
#pragma once

#include "base/text.h"

typedef struct Terminal Terminal;

typedef enum Request {
  REQUEST_NONE,
  REQUEST_LINE,
  REQUEST_COMPLETION, // of the text before the cursor
  REQUEST_END,        // of the input
} Request;

Terminal *terminal_open(void);
// Leaves the terminal as it was found.
void terminal_close(Terminal *terminal);
// The same, for a process that is about to end at once. Any thread may call it.
void terminal_restore(const Terminal *terminal);

bool terminal_is_interactive(const Terminal *terminal);
// In columns; zero if it is not interactive.
int terminal_width(const Terminal *terminal);
void terminal_remember(Terminal *terminal, const char *line);

// Sleeps until there is input, for at most that long.
void terminal_wait(Terminal *terminal, double seconds);
Request terminal_next(Terminal *terminal, Text *text);
// The user can type once this has been called: at first, and after each line.
void terminal_prompt(Terminal *terminal, const char *prompt);
void terminal_complete(Terminal *terminal, const char *addition, const char *choices);
// Drops the line being typed, and prompts again.
void terminal_cancel(Terminal *terminal, const char *prompt);

// Writes to standard output or error, above the line being typed.
void terminal_write(Terminal *terminal, FILE *file, const char *text, size_t size);
