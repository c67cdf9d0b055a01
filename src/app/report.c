#include "app/report.h"

void report_line(Text *line, const char *message) {
  text_add(line, "spritefx: ");
  text_add_printable(line, message);
  text_add(line, "\n");
}

void report(const char *message) {
  Text line = {0};
  report_line(&line, message);
  fflush(stdout);
  fputs(line.items, stderr);
  array_free(&line);
}
