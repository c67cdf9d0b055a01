// A scene that is playing, and all that must outlast its reloads and its errors.
#pragma once

#include "app/live/history.h"
#include "app/live/log.h"
#include "lua/console.h"
#include "platform/terminal.h"
#include "platform/window.h"

typedef struct Session {
  Host *host;
  Runtime *runtime; // an empty scene until the first load that works
  Window *window;   // NULL if headless
  Terminal *terminal;
  Log log;
  LineHistory history;
  Array(char *) edits; // typed since a script last changed, to be run again on a restart
  Text problem;        // what the window shows until it is put right
  Text notice;         // and what it shows for a moment
  double notice_time;
  Text last_failure; // of a step or a draw, so that it is not reported on every frame
  double speed;
  bool replaying, files_are_broken;
} Session;

// The window may be NULL. A script that fails is reported, and is no failure here.
bool session_open(Session *session, Host *host, Window *window, const char *path, Error *error);
void session_close(Session *session);

// To the terminal and the log.
void session_say(Session *session, Tone tone, const char *text);
void session_notice(Session *session, const char *text);
// For what may fail on every frame.
void session_fail(Session *session, const Error *error);

void session_reload(Session *session);
void session_step(Session *session, double dt);

void session_restart(Session *session);
// Does what fx.seek has asked for.
void session_follow_seek(Session *session);

// Adds a typed line to `statement`, and runs that if it is whole. Returns whether it was.
bool session_enter(Session *session, Text *statement, const char *line, int width);
void session_remember(Session *session, const char *line);
