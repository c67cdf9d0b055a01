#include "app/live/session.h"

#include <string.h>

#include "app/live/watchdog.h"
#include "app/report.h"
#include "app/warden.h"
#include "lua/reload.h"

// A script that has run for this long is stopped by a save. A shorter one is waited for.
static const double stall_before_save_stops = 0.4;

void session_say(Session *session, Tone tone, const char *text) {
  Text line = {0};
  report_line(&line, text);
  terminal_write(session->terminal, stderr, line.items, line.count);
  log_add(&session->log, tone, text, strlen(text));
  array_free(&line);
}

void session_notice(Session *session, const char *text) {
  text_set(&session->notice, text);
  session->notice_time = clock_now();
}

static void show_problem(Session *session, const char *message, const char *consequence) {
  const char *traceback = strstr(message, "\nstack traceback:");
  Text whole = {0};
  text_append(&whole, message, traceback ? (size_t)(traceback - message) : strlen(message));
  add_source_line(&whole, message);
  text_set(&session->problem, whole.items);
  text_format(&session->problem, "\n%s", consequence);
  text_format(&whole, "%s\n%s", traceback ? traceback : "", consequence);
  session_say(session, TONE_ERROR, whole.items);
  array_free(&whole);
}

void session_fail(Session *session, const Error *error) {
  if (strcmp(text_string(&session->last_failure), error->message) == 0) return;
  text_set(&session->last_failure, error->message);
  show_problem(session, error->message, "The scene plays on as far as it can.");
}

static void on_print(void *context, const char *text, size_t size) {
  Session *session = context;
  if (session->replaying || session->host->muted) return;
  terminal_write(session->terminal, stdout, text, size);
  log_add(&session->log, TONE_PLAIN, text, size);
}

static void on_warning(void *session, const char *message) {
  session_say(session, TONE_WARNING, message);
}

static void on_fault(void *session, const char *what, const char *message) {
  char consequence[128];
  snprintf(consequence, sizeof consequence,
           "Suspended %s until a save, a new function or fx.resume().", what);
  show_problem(session, message, consequence);
}

static const char *reason_to_stop(Session *session, bool stalled) {
  Window *window = session->window;
  if (watchdog_is_terminating() || (window && !window_poll(window))) {
    session->host->quitting = true;
    return "the end of the program";
  }
  if (watchdog_take_interrupt() || (window && window_take_interrupt(window))) return "Ctrl-C";
  return stalled && watch_has_news(&session->host->watch, clock_now()) ? "a save" : NULL;
}

static const char *should_stop(void *context) {
  Session *session = context;
  bool stalled = watchdog_stall() >= stall_before_save_stops;
  if (stalled && session->window)
    window_set_status(session->window, "busy; Ctrl-C stops the script");
  const char *verdict = warden_verdict(NULL);
  return verdict ? verdict : reason_to_stop(session, stalled);
}

static void forget_edits(Session *session) {
  array_each(edit, &session->edits) free(*edit);
  session->edits.count = 0;
}

static Runtime *successor(Session *session, Rerun rerun) {
  Error error;
  Runtime *runtime = runtime_successor(session->runtime, rerun, &error);
  if (!runtime)
    show_problem(session, error.message,
                 session->runtime->loaded ? "The scene plays on as it was."
                                          : "Waiting for a save.");
  if (rerun == RERUN_SAVED) session->files_are_broken = !runtime;
  if (!session->files_are_broken && runtime) session->problem.count = 0;
  text_set(&session->last_failure, "");
  return runtime;
}

static void replay_edits(Session *session, Runtime *runtime) {
  Error unused;
  if (!session->edits.count) return;
  session->host->muted = true;
  array_each(edit, &session->edits) console_run(runtime, *edit, 0, true, &unused);
  session->host->muted = false;
  runtime_copy_settings(runtime, session->runtime);
}

static void swap_in(Session *session, Runtime *runtime) {
  Runtime *old = session->runtime;
  session->runtime = runtime;
  runtime_retire(old);
}

// What was typed gives way to a script that has changed, but not to a new image or shader.
static bool load_saved(Session *session) {
  Error error;
  Runtime *runtime = successor(session, RERUN_SAVED);
  if (!runtime) return false;
  if (runtime->scripts_changed) forget_edits(session);
  replay_edits(session, runtime);
  runtime_resume(runtime, session->runtime);
  swap_in(session, runtime);
  if (!params_check_given(runtime, &error)) session_say(session, TONE_WARNING, error.message);
  return true;
}

void session_reload(Session *session) {
  if (load_saved(session)) session_notice(session, "Reloaded");
}

bool session_open(Session *session, Host *host, Window *window, const char *path, Error *error) {
  *session = (Session){.host = host, .window = window, .terminal = terminal_open(), .speed = 1};
  host->listener = (Listener){session, on_print, on_warning, on_fault, should_stop};
  watchdog_start(host, session->terminal);
  if (window || terminal_is_interactive(session->terminal)) history_load(&session->history);
  array_each(line, &session->history.lines) terminal_remember(session->terminal, *line);
  session->runtime = runtime_create(host, path, NULL, error);
  if (session->runtime) load_saved(session);
  return session->runtime;
}

void session_close(Session *session) {
  runtime_close(session->runtime);
  watchdog_stop();
  terminal_close(session->terminal);
  forget_edits(session);
  array_free(&session->edits);
  array_free(&session->problem);
  array_free(&session->notice);
  array_free(&session->last_failure);
  history_free(&session->history);
  log_free(&session->log);
}

void session_step(Session *session, double dt) {
  Error error;
  Runtime *runtime = session->runtime;
  if (runtime->loaded && !runtime_step(runtime, dt, runtime->scene.time + dt, &error))
    session_fail(session, &error);
}

static bool step_until(Session *session, Runtime *runtime, double time) {
  Error error;
  for (double start = clock_now(); runtime->scene.time < time;) {
    if (session->window && clock_now() - start > 0.2)
      window_set_status(session->window, "seeking; Ctrl-C stops it");
    warden_renew();
    if (reason_to_stop(session, true))
      return session_say(session, TONE_WARNING, "the seek was stopped"), false;
    if (!runtime_step_towards(runtime, time, &error)) return session_fail(session, &error), false;
  }
  return true;
}

// The scene that is playing stays until the other has got there. What it printed on its way the
// first time is not printed again.
static bool play_again_until(Session *session, double time) {
  Error unused;
  session->replaying = time > 0;
  Runtime *runtime = session->runtime->loaded ? successor(session, RERUN_SAME) : NULL;
  if (runtime) replay_edits(session, runtime);
  bool arrived = runtime && runtime_start(runtime, &unused) && step_until(session, runtime, time);
  arrived ? swap_in(session, runtime) : runtime_close(runtime);
  session->replaying = false;
  return arrived;
}

void session_restart(Session *session) {
  if (play_again_until(session, 0)) session_notice(session, "Restarted");
}

static void seek(Session *session, double time) {
  time < session->runtime->scene.time ? play_again_until(session, time)
                                      : step_until(session, session->runtime, time);
}

void session_follow_seek(Session *session) {
  double time = session->runtime->seek;
  session->runtime->seek = -1;
  if (time >= 0) seek(session, time);
}

bool session_enter(Session *session, Text *statement, const char *line, int width) {
  Error error;
  text_format(statement, "%s%s", statement->count ? "\n" : "", line);
  bool was_suspended = runtime_has_suspended(session->runtime);
  Outcome outcome = console_run(session->runtime, statement->items, width, false, &error);
  if (outcome == OUTCOME_UNFINISHED) return false;
  if (outcome == OUTCOME_FAILED) session_say(session, TONE_ERROR, error.message);
  if (was_suspended && !runtime_has_suspended(session->runtime)) session->problem.count = 0;
  if (outcome == OUTCOME_EDITED) array_push(&session->edits, duplicate_text(statement->items));
  statement->count = 0;
  session_follow_seek(session);
  return true;
}

void session_remember(Session *session, const char *line) {
  history_add(&session->history, line);
  if (*line) terminal_remember(session->terminal, line);
}
