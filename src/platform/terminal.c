#include "platform/terminal.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "platform/line_editor.h"

struct Terminal {
  LineEditor *editor; // NULL unless it is interactive
  Text unread;
  size_t taken;
  bool ended;
};

Terminal *terminal_open(void) {
  Terminal *terminal = NEW(Terminal);
  bool is_terminal = isatty(STDIN_FILENO);
  // A job in the background would be stopped for touching its terminal.
  terminal->ended = is_terminal && tcgetpgrp(STDIN_FILENO) != getpgrp();
  if (is_terminal && !terminal->ended) terminal->editor = line_editor_open();
  return terminal;
}

void terminal_close(Terminal *terminal) {
  if (terminal->editor) line_editor_close(terminal->editor);
  array_free(&terminal->unread);
  free(terminal);
}

void terminal_restore(const Terminal *terminal) {
  if (terminal->editor) line_editor_restore(terminal->editor);
}

bool terminal_is_interactive(const Terminal *terminal) { return terminal->editor; }

int terminal_width(const Terminal *terminal) {
  struct winsize size;
  if (!terminal->editor) return 0;
  return ioctl(STDIN_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

void terminal_remember(Terminal *terminal, const char *line) {
  if (terminal->editor) line_editor_remember(terminal->editor, line);
}

static bool has_input(int milliseconds) {
  return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

void terminal_wait(Terminal *terminal, double seconds) {
  int milliseconds = (int)(MAX(seconds, 0) * 1000);
  if (terminal->editor || terminal->ended)
    poll(NULL, 0, milliseconds);
  else
    has_input(milliseconds);
}

static void read_more(Terminal *terminal) {
  char bytes[65536];
  ssize_t size = read(STDIN_FILENO, bytes, sizeof bytes);
  text_erase(&terminal->unread, 0, terminal->taken);
  terminal->taken = 0;
  text_append(&terminal->unread, bytes, (size_t)MAX(size, 0));
  terminal->ended = size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN);
}

static Request next_from_pipe(Terminal *terminal, Text *text) {
  for (;;) {
    const char *start = text_string(&terminal->unread) + terminal->taken;
    size_t left = terminal->unread.count - terminal->taken;
    const char *end = memchr(start, '\n', left);
    if (end || (terminal->ended && left)) {
      text->count = 0;
      text_append(text, start, end ? (size_t)(end - start) : left);
      terminal->taken += text->count + (end != NULL);
      return REQUEST_LINE;
    }
    if (terminal->ended) return REQUEST_END;
    if (!has_input(0)) return REQUEST_NONE;
    read_more(terminal);
  }
}

Request terminal_next(Terminal *terminal, Text *text) {
  return terminal->editor ? line_editor_next(terminal->editor, text)
                          : next_from_pipe(terminal, text);
}

void terminal_prompt(Terminal *terminal, const char *prompt) {
  if (terminal->editor) line_editor_prompt(terminal->editor, prompt, false);
}

void terminal_cancel(Terminal *terminal, const char *prompt) {
  if (terminal->editor) line_editor_prompt(terminal->editor, prompt, true);
}

void terminal_complete(Terminal *terminal, const char *addition, const char *choices) {
  line_editor_complete(terminal->editor, addition, choices);
}

void terminal_write(Terminal *terminal, FILE *file, const char *text, size_t size) {
  if (terminal->editor) line_editor_hide(terminal->editor);
  fflush(stdout);
  fwrite(text, 1, size, file);
  fflush(file);
  if (terminal->editor) line_editor_show(terminal->editor);
}
