// What has been printed lately, for the console in the window.
#pragma once

#include "base/text.h"

enum { LOG_LINES = 500 };

typedef enum Tone { TONE_PLAIN, TONE_TYPED, TONE_WARNING, TONE_ERROR } Tone;

typedef struct LogLine {
  Text text;
  Tone tone;
} LogLine;

typedef struct Log {
  LogLine lines[LOG_LINES];
  size_t count; // ever added
} Log;

void log_add(Log *log, Tone tone, const char *text, size_t size);
// Counting back from the newest, which is 0. NULL past the oldest.
const LogLine *log_line(const Log *log, size_t age);
void log_free(Log *log);

// Appends the line of source that a message names, if it names one.
void add_source_line(Text *text, const char *message);
