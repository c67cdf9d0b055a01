#include "app/live/log.h"

#include <ctype.h>
#include <string.h>

enum { LINE_SIZE_MAX = 4096, TAB = 4 };

void log_add(Log *log, Tone tone, const char *text, size_t size) {
  for (const char *end = text + size; text < end; text++) {
    LogLine *line = &log->lines[log->count++ % LOG_LINES];
    line->tone = tone;
    text_set(&line->text, "");
    for (; text < end && *text != '\n'; text++) {
      if (line->text.count > LINE_SIZE_MAX) continue;
      bool is_blank = *text == '\t' || !*text;
      text_append(&line->text, is_blank ? "    " : text,
                  is_blank ? TAB - line->text.count % TAB : 1);
    }
  }
}

const LogLine *log_line(const Log *log, size_t age) {
  return age < MIN(log->count, LOG_LINES) ? &log->lines[(log->count - 1 - age) % LOG_LINES] : NULL;
}

void log_free(Log *log) {
  for (size_t i = 0; i < LOG_LINES; i++) array_free(&log->lines[i].text);
}

static bool quote_line(Text *text, const char *path, long number) {
  Bytes bytes;
  Error unused;
  if (!text_read(path, &bytes, &unused)) return false;
  const char *line = (const char *)bytes.data;
  for (long i = 1; i < number && line; i++)
    line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL;
  if (line) line += strspn(line, " \t");
  int length = line ? (int)MIN(strcspn(line, "\r\n"), 200) : 0;
  if (length) text_format(text, "\n%5ld | %.*s", number, length, line);
  free(bytes.data);
  return true;
}

// The last place on the first line is the nearest to the cause, as in "a.lua:3: ... b.glsl:7: ...".
void add_source_line(Text *text, const char *message) {
  char *first = duplicate_text(message);
  first[strcspn(first, "\n")] = '\0';
  bool found = false;
  for (char *colon; !found && (colon = strrchr(first, ':'));) {
    *colon = '\0';
    if (!isdigit((unsigned char)colon[1])) continue;
    long number = strtol(colon + 1, NULL, 10);
    for (char *path = first; path && !found;
         path = strstr(path, ": ") ? strstr(path, ": ") + 2 : NULL)
      found = quote_line(text, path, number);
  }
  free(first);
}
