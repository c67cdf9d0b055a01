#include "app/live/history.h"

#include <string.h>

enum { LINES_KEPT = 1000 };

static bool write_lines(FILE *file, const void *context, Error *error) {
  const LineHistory *history = context;
  array_each(line, &history->lines) fprintf(file, "%s\n", *line);
  return !ferror(file) || fail(error, "cannot write");
}

static void trim(LineHistory *history) {
  Error unused;
  size_t surplus = history->lines.count - LINES_KEPT;
  for (size_t i = 0; i < surplus; i++) free(history->lines.items[i]);
  memmove(history->lines.items, history->lines.items + surplus, LINES_KEPT * sizeof(char *));
  history->lines.count = LINES_KEPT;
  file_write(history->path.items, write_lines, history, &unused);
}

void history_load(LineHistory *history) {
  const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
  if (state && *state)
    text_format(&history->path, "%s/spritefx/history", state);
  else if (home && *home)
    text_format(&history->path, "%s/.local/state/spritefx/history", home);
  Bytes bytes;
  Error unused;
  if (!history->path.count || !text_read(history->path.items, &bytes, &unused)) return;
  char *rest;
  for (char *line = strtok_r((char *)bytes.data, "\r\n", &rest); line;
       line = strtok_r(NULL, "\r\n", &rest))
    array_push(&history->lines, duplicate_text(line));
  free(bytes.data);
  if (history->lines.count > 2 * LINES_KEPT) trim(history);
}

void history_add(LineHistory *history, const char *line) {
  if (!line[strspn(line, " \t")]) return;
  if (history->lines.count && strcmp(*array_last(&history->lines), line) == 0) return;
  array_push(&history->lines, duplicate_text(line));
  if (!history->path.count) return;
  make_folders_for(history->path.items);
  FILE *file = fopen(history->path.items, "a");
  if (!file) return;
  fprintf(file, "%s\n", line);
  fclose(file);
}

void history_free(LineHistory *history) {
  array_each(line, &history->lines) free(*line);
  array_free(&history->lines);
  array_free(&history->path);
}
