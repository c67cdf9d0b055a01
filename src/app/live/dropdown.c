#include "app/live/dropdown.h"

#include <string.h>

void dropdown_free(Dropdown *dropdown) {
  array_free(&dropdown->line);
  array_free(&dropdown->statement);
  array_free(&dropdown->draft);
  array_free(&dropdown->completion.addition);
  array_free(&dropdown->completion.choices);
}

static const char *prompt_of(const Dropdown *d) { return d->statement.count ? ">> " : "> "; }

static void insert(Dropdown *d, const char *text, size_t size) {
  text_insert(&d->line, d->cursor, text, size);
  d->cursor += size;
}

static void set_line(Dropdown *d, const char *text) {
  text_set(&d->line, text);
  d->cursor = d->line.count;
}

static void submit(Dropdown *d, Session *session) {
  Text line = d->line, echo = {0};
  d->line = (Text){0};
  d->cursor = d->recalled = d->scroll = 0;
  text_format(&echo, "%s%s", prompt_of(d), text_string(&line));
  log_add(&session->log, TONE_TYPED, echo.items, echo.count);
  session_remember(session, text_string(&line));
  session_enter(session, &d->statement, text_string(&line), MAX(d->columns, 20));
  array_free(&line);
  array_free(&echo);
}

static void paste(Dropdown *d, Session *session) {
  char *text = duplicate_text(window_clipboard(session->window));
  for (const char *at = text; *at; at += *at != '\0') {
    size_t length = strcspn(at, "\r\n");
    insert(d, at, length);
    at += length;
    if (*at == '\n') submit(d, session);
  }
  free(text);
}

static void complete(Dropdown *d, Session *session) {
  Text before = {0};
  text_append(&before, text_string(&d->line), d->cursor);
  console_complete(session->runtime, before.items, &d->completion);
  insert(d, d->completion.addition.items, d->completion.addition.count);
  log_add(&session->log, TONE_PLAIN, d->completion.choices.items, d->completion.choices.count);
  array_free(&before);
}

static void recall(Dropdown *d, const LineHistory *history, size_t age) {
  if (age > history->lines.count) return;
  if (!d->recalled) text_set(&d->draft, text_string(&d->line));
  d->recalled = age;
  set_line(d, age ? history->lines.items[history->lines.count - age] : d->draft.items);
}

// One character, or one word, from the cursor.
static size_t neighbour(const Dropdown *d, int way, bool by_word) {
  const char *text = text_string(&d->line);
  size_t at = d->cursor, end = way < 0 ? 0 : d->line.count;
  while (at != end) {
    at += (size_t)way;
    if (!utf8_continues(text[at]) && (!by_word || !at || strchr(" .,:({", text[at - 1]))) break;
  }
  return at;
}

static void erase_to(Dropdown *d, size_t place) {
  text_erase(&d->line, MIN(place, d->cursor), MAX(place, d->cursor) - MIN(place, d->cursor));
  d->cursor = MIN(place, d->cursor);
}

static bool is(const Event *event, const char *key, const char *with_control) {
  return strcmp(event->name, key) == 0 ||
         (event->control && strcmp(event->name, with_control) == 0);
}

static void edit(Dropdown *d, const Event *key) {
  if (is(key, "left", "")) d->cursor = neighbour(d, -1, key->control);
  if (is(key, "right", "")) d->cursor = neighbour(d, 1, key->control);
  if (is(key, "home", "a")) d->cursor = 0;
  if (is(key, "end", "e")) d->cursor = d->line.count;
  if (is(key, "backspace", "w")) erase_to(d, neighbour(d, -1, key->control));
  if (is(key, "delete", "")) erase_to(d, neighbour(d, 1, key->control));
  if (is(key, "", "u")) erase_to(d, 0);
  if (is(key, "", "k")) erase_to(d, d->line.count);
  if (is(key, "", "c")) d->statement.count = d->recalled = 0, set_line(d, "");
}

static void scroll(Dropdown *d, const Log *log, double lines) {
  d->scroll = (size_t)CLAMP((double)d->scroll + lines, 0, (double)MIN(log->count, LOG_LINES));
}

void dropdown_take(Dropdown *d, Session *session, const Event *event) {
  if (event->type == EVENT_TEXT) insert(d, event->name, strlen(event->name));
  if (event->type == EVENT_MOUSE_WHEEL) scroll(d, &session->log, 3 * event->y);
  if (event->type != EVENT_KEY_PRESSED) return;
  edit(d, event);
  if (is(event, "enter", "")) submit(d, session);
  if (is(event, "tab", "")) complete(d, session);
  if (is(event, "", "v")) paste(d, session);
  if (is(event, "up", "p")) recall(d, &session->history, d->recalled + 1);
  if (is(event, "down", "n") && d->recalled) recall(d, &session->history, d->recalled - 1);
  if (is(event, "page_up", "")) scroll(d, &session->log, 10);
  if (is(event, "page_down", "")) scroll(d, &session->log, -10);
  if (is(event, "escape", "")) d->open = false;
}

static void draw_log(const Dropdown *d, const Log *log, const Screen *screen, Rect panel, int row) {
  for (size_t age = d->scroll; row > 0 && log_line(log, age); age++) {
    const LogLine *line = log_line(log, age);
    row -= MAX((text_columns(line->text.items) + d->columns - 1) / d->columns, 1);
    panel_text(screen, panel, row, line->text.items, tone_colors[line->tone]);
  }
}

// A line that is too long slides, so that the cursor stays in view.
static void draw_line(const Dropdown *d, const Screen *screen, int y) {
  Cell cell = screen->cell;
  const char *text = text_string(&d->line);
  int indent = text_columns(prompt_of(d)), x = (indent + 1) * cell.width;
  int column = text_columns(text) - text_columns(text + d->cursor);
  for (; column > MAX(d->columns - indent - 1, 0); column--) utf8_next(&text);
  overlay_text(screen->overlay, cell.width, y, prompt_of(d), indent, accent_color);
  overlay_text(screen->overlay, x, y, text, d->columns - indent, COLOR_WHITE);
  overlay_box(screen->overlay, (Rect){x + column * cell.width, y, cell.width / 4, cell.height},
              accent_color);
}

void dropdown_draw(Dropdown *d, const Session *session, const Screen *screen) {
  int rows = MAX(screen->height * 2 / 5 / screen->cell.height, 2);
  Rect panel = panel_rect(screen, 0, 0, 0, rows);
  panel.width = screen->width;
  d->columns = MAX(screen->width / screen->cell.width - 2, 1);
  overlay_box(screen->overlay, panel, panel_color);
  overlay_box(screen->overlay, (Rect){0, panel.height, panel.width, screen->cell.width / 4},
              accent_color);
  draw_log(d, &session->log, screen, panel, rows - 1);
  draw_line(d, screen, screen->cell.width + (rows - 1) * screen->cell.height);
}
