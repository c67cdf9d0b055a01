// The program's own messages. They may quote names from a file, which must stay text.
#pragma once

#include "base/text.h"

// Appends the message with the program's name and a line break.
void report_line(Text *line, const char *message);
// To standard error.
void report(const char *message);
