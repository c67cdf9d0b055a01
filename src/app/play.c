// spritefx SCENE.lua: the scene in a window, or without one, and a console on the terminal.
#include "app/commands.h"
#include "app/live/viewer.h"
#include "app/live/watchdog.h"
#include "platform/headless.h"

// After a stall the scene slows down for a frame, and does not leap.
static const double step_max = 0.1;
// Lines that pour in from a pipe get this long a frame.
static const double input_time_max = 0.02;

typedef struct Player {
  Session session;
  Viewer viewer;
  Text line, statement;
  Completion completion;
  bool input_ended;
} Player;

static void enter_line(Player *player) {
  Session *session = &player->session;
  if (terminal_is_interactive(session->terminal)) session_remember(session, player->line.items);
  bool whole = session_enter(session, &player->statement, player->line.items,
                             terminal_width(session->terminal));
  fflush(stdout);
  if (!session->host->quitting) terminal_prompt(session->terminal, whole ? "> " : ">> ");
}

// A window that was started with nothing on its input stays open.
static void end_input(Player *player) {
  Session *session = &player->session;
  if (player->statement.count && terminal_is_interactive(session->terminal)) {
    player->statement.count = 0;
    return terminal_prompt(session->terminal, "> ");
  }
  if (player->statement.count)
    session_say(session, TONE_ERROR, "the input ended inside a statement");
  player->input_ended = true;
  session->host->quitting |= !session->window || terminal_is_interactive(session->terminal);
}

static void serve_terminal(Player *player) {
  Session *session = &player->session;
  Completion *completion = &player->completion;
  double start = clock_now();
  while (!player->input_ended && !session->host->quitting && clock_now() - start < input_time_max) {
    switch (terminal_next(session->terminal, &player->line)) {
    case REQUEST_NONE: return;
    case REQUEST_LINE: enter_line(player); break;
    case REQUEST_END: end_input(player); break;
    case REQUEST_COMPLETION:
      console_complete(session->runtime, player->line.items, completion);
      terminal_complete(session->terminal, completion->addition.items, completion->choices.items);
    }
  }
}

// At a prompt Ctrl-C never quits, so one press too many at a stuck script costs nothing.
static void take_signals(Player *player) {
  Session *session = &player->session;
  session->host->quitting |= watchdog_is_terminating();
  if (!watchdog_take_interrupt()) return;
  session->host->quitting |= !terminal_is_interactive(session->terminal);
  if (session->host->quitting) return;
  player->statement.count = 0;
  terminal_cancel(session->terminal, "> ");
  session_say(session, TONE_PLAIN, "Ctrl-D quits.");
}

static void draw(Player *player) {
  Session *session = &player->session;
  Error error;
  if (session->window)
    viewer_draw(&player->viewer, session);
  else if (!runtime_draw(session->runtime, runtime_canvas(session->runtime), &error))
    session_fail(session, &error);
}

// A display paces a window, unless it has no refresh to wait for.
static void wait_for_next_frame(Player *player, double start) {
  Session *session = &player->session;
  double end = start + (session->window ? 0.004 : 1 / session->host->settings.fps);
  while (clock_now() < end - 0.001 && !session->host->quitting) {
    terminal_wait(session->terminal, MIN(end - clock_now(), 0.01));
    serve_terminal(player);
  }
}

static void loop(Player *player) {
  Session *session = &player->session;
  Host *host = session->host;
  draw(player);
  for (double before = clock_now(); !host->quitting;) {
    double now = clock_now(), dt = MIN(now - before, step_max) * session->speed;
    before = now;
    warden_renew();
    if (session->window && !window_poll(session->window)) return;
    if (watch_has_news(&host->watch, now)) session_reload(session);
    if (session->window) viewer_take_events(&player->viewer, session);
    serve_terminal(player);
    take_signals(player);
    if (host->quitting) return;
    if (!host->paused) session_step(session, dt);
    session_follow_seek(session);
    draw(player);
    fflush(stdout);
    wait_for_next_frame(player, now);
  }
}

static bool play(Host *host, Window *window, const char *path, Error *error) {
  Player *player = NEW(Player);
  Session *session = &player->session;
  bool done = session_open(session, host, window, path, error);
  if (done) {
    if (terminal_is_interactive(session->terminal))
      session_say(session, TONE_PLAIN,
                  "Type Lua here, or help(). F1 in the window lists its keys.");
    terminal_prompt(session->terminal, "> ");
    loop(player);
    done = session->runtime->loaded || fail(error, "%s never loaded", path);
  }
  viewer_free(&player->viewer);
  session_close(session);
  array_free(&player->line);
  array_free(&player->statement);
  array_free(&player->completion.addition);
  array_free(&player->completion.choices);
  free(player);
  return done;
}

static bool play_in_window(Host *host, const char *path, Error *error) {
  Window *window = window_open(path, host->settings.width, host->settings.height, error);
  if (!window) return false;
  for (Event event; window_next_event(window, &event);) host_note_event(host, &event);
  bool done = play(host, window, path, error);
  window_close(window);
  return done;
}

bool play_command(Host *host, const Options *options, Error *error) {
  Bytes bytes; // a name that is wrong is a mistake in the call, and not worth a window
  if (!file_read(options->input, &bytes, error))
    return fail_within(error, "cannot read '%s'", options->input);
  free(bytes.data);
  if (!options->headless) return play_in_window(host, options->input, error);
  Headless *context = headless_open(error);
  bool done = context && play(host, NULL, options->input, error);
  headless_close(context);
  return done;
}
