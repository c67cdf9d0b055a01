// The editor's thread holds the lock except while it waits for a key or for an answer. So whoever
// else has the lock may use libedit and write to the terminal.
#include "platform/line_editor.h"

#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

enum { PATIENCE = 40 }; // milliseconds between looks at anything but the keyboard

struct LineEditor {
  pthread_t thread;
  pthread_mutex_t lock;
  pthread_cond_t answered;
  EditLine *line;
  History *history;
  FILE *screen;
  struct termios found;
  Request request;
  Text text, prompt, addition, choices;
  bool waiting, editing, cancelled, closing;
};

static LineEditor *editor_of(EditLine *line) {
  void *editor;
  el_get(line, EL_CLIENTDATA, &editor);
  return editor;
}

static char *prompt_of(EditLine *line) { return editor_of(line)->prompt.items; }

static void ask(LineEditor *editor, Request request, const char *text, size_t size) {
  editor->text.count = 0;
  text_append(&editor->text, text, size);
  editor->request = request;
  editor->waiting = true;
  while (editor->waiting && !editor->closing) pthread_cond_wait(&editor->answered, &editor->lock);
}

// After Ctrl-Z the shell has put its own modes back, and in the background no key is ours.
static bool wait_for_key(LineEditor *editor, const struct termios *editing) {
  struct termios modes;
  bool in_front = tcgetpgrp(STDIN_FILENO) == getpgrp();
  bool hung_up = tcgetattr(STDIN_FILENO, &modes) != 0;
  if (in_front && !hung_up && modes.c_lflag != editing->c_lflag) {
    tcsetattr(STDIN_FILENO, TCSADRAIN, editing);
    el_set(editor->line, EL_REFRESH);
  }
  fflush(editor->screen);
  pthread_mutex_unlock(&editor->lock);
  int ready = poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, in_front, PATIENCE);
  pthread_mutex_lock(&editor->lock);
  return hung_up || (ready > 0 && tcgetpgrp(STDIN_FILENO) == getpgrp());
}

static int read_key(EditLine *line, wchar_t *key) {
  LineEditor *editor = editor_of(line);
  struct termios editing;
  mbstate_t state = {0};
  tcgetattr(STDIN_FILENO, &editing);
  while (!editor->closing && !editor->cancelled) {
    char byte;
    if (!wait_for_key(editor, &editing) || editor->cancelled) continue;
    if (read(STDIN_FILENO, &byte, 1) != 1) break;
    size_t used = mbrtowc(key, &byte, 1, &state);
    if (used <= 1) return 1;
    if (used == (size_t)-1) state = (mbstate_t){0};
  }
  *key = 0;
  return 0;
}

static unsigned char complete(EditLine *line, int key) {
  (void)key;
  LineEditor *editor = editor_of(line);
  const LineInfo *info = el_line(line);
  if (strspn(info->buffer, " ") >= (size_t)(info->cursor - info->buffer)) { // as in pasted code
    el_insertstr(line, "  ");
    return CC_REFRESH;
  }
  ask(editor, REQUEST_COMPLETION, info->buffer, (size_t)(info->cursor - info->buffer));
  if (editor->addition.count) el_insertstr(line, editor->addition.items);
  if (!editor->choices.count) return CC_REFRESH;
  fprintf(editor->screen, "\n%s\n", editor->choices.items);
  return CC_REDISPLAY;
}

static void *edit_lines(void *argument) {
  LineEditor *editor = argument;
  pthread_mutex_lock(&editor->lock);
  while (editor->waiting && !editor->closing) pthread_cond_wait(&editor->answered, &editor->lock);
  while (!editor->closing) {
    int count;
    el_resize(editor->line);
    el_set(editor->line, EL_PREP_TERM, 1); // before the prompt shows, or a quick Ctrl-D is lost
    editor->editing = true;
    const char *text = el_gets(editor->line, &count);
    editor->editing = false;
    if (!text || editor->cancelled) fputs(editor->closing ? "\r\033[K" : "\n", editor->screen);
    if (!editor->cancelled)
      ask(editor, text ? REQUEST_LINE : REQUEST_END, text ? text : "",
          text ? strcspn(text, "\n") : 0);
    editor->cancelled = false;
  }
  pthread_mutex_unlock(&editor->lock);
  return NULL;
}

static void set_up(LineEditor *editor) {
  HistEvent event;
  editor->history = history_init();
  history(editor->history, &event, H_SETSIZE, 2000);
  history(editor->history, &event, H_SETUNIQUE, 1);
  EditLine *line = editor->line = el_init("spritefx", stdin, editor->screen, stderr);
  el_set(line, EL_CLIENTDATA, editor);
  el_set(line, EL_PROMPT, prompt_of);
  el_set(line, EL_EDITOR, "emacs");
  el_set(line, EL_HIST, history, editor->history);
  el_wset(line, EL_GETCFN, read_key);
  el_set(line, EL_ADDFN, "complete", "Complete a name", complete);
  el_set(line, EL_BIND, "^I", "complete", NULL);
  el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_set(line, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
  el_source(line, NULL);
}

LineEditor *line_editor_open(void) {
  setlocale(LC_CTYPE, "");
  LineEditor *editor = NEW(LineEditor);
  editor->screen = isatty(STDOUT_FILENO) ? stdout : stderr;
  editor->waiting = true;
  tcgetattr(STDIN_FILENO, &editor->found);
  pthread_mutex_init(&editor->lock, NULL);
  pthread_cond_init(&editor->answered, NULL);
  set_up(editor);
  pthread_create(&editor->thread, NULL, edit_lines, editor);
  return editor;
}

static void answer(LineEditor *editor) {
  editor->waiting = false;
  pthread_cond_signal(&editor->answered);
  pthread_mutex_unlock(&editor->lock);
}

static void restore_modes(const LineEditor *editor) {
  if (tcgetpgrp(STDIN_FILENO) == getpgrp()) tcsetattr(STDIN_FILENO, TCSANOW, &editor->found);
}

void line_editor_close(LineEditor *editor) {
  signal(SIGTTOU, SIG_IGN); // or a job in the background could not end
  pthread_mutex_lock(&editor->lock);
  editor->closing = true;
  answer(editor);
  pthread_join(editor->thread, NULL);
  el_end(editor->line);
  history_end(editor->history);
  restore_modes(editor);
  array_free(&editor->text);
  array_free(&editor->prompt);
  array_free(&editor->addition);
  array_free(&editor->choices);
  pthread_cond_destroy(&editor->answered);
  pthread_mutex_destroy(&editor->lock);
  free(editor);
}

// The lock is kept, or the editor's thread would put its own modes back. It is not waited for long,
// since its holder may be what is stuck.
void line_editor_restore(LineEditor *editor) {
  for (int i = 0; i < 500 && pthread_mutex_trylock(&editor->lock) != 0; i++) poll(NULL, 0, 1);
  restore_modes(editor);
}

void line_editor_remember(LineEditor *editor, const char *line) {
  HistEvent event;
  pthread_mutex_lock(&editor->lock);
  history(editor->history, &event, H_ENTER, line);
  pthread_mutex_unlock(&editor->lock);
}

Request line_editor_next(LineEditor *editor, Text *text) {
  pthread_mutex_lock(&editor->lock);
  Request request = editor->request;
  editor->request = REQUEST_NONE;
  if (request) text_set(text, text_string(&editor->text));
  pthread_mutex_unlock(&editor->lock);
  return request;
}

void line_editor_prompt(LineEditor *editor, const char *prompt, bool cancel) {
  pthread_mutex_lock(&editor->lock);
  text_set(&editor->prompt, prompt);
  editor->cancelled = cancel && editor->editing;
  if (cancel)
    pthread_mutex_unlock(&editor->lock);
  else
    answer(editor);
}

void line_editor_complete(LineEditor *editor, const char *addition, const char *choices) {
  pthread_mutex_lock(&editor->lock);
  text_set(&editor->addition, addition);
  text_set(&editor->choices, choices);
  answer(editor);
}

void line_editor_hide(LineEditor *editor) {
  pthread_mutex_lock(&editor->lock);
  if (editor->editing) fputs("\r\033[K", editor->screen);
}

void line_editor_show(LineEditor *editor) {
  if (editor->editing && !editor->cancelled) el_set(editor->line, EL_REFRESH);
  fflush(editor->screen);
  pthread_mutex_unlock(&editor->lock);
}
