// Notices when files change. It compares their stamps, which works however an editor saves, on any
// file system, and for files that do not exist yet.
#pragma once

#include "base/file.h"

typedef struct WatchedFile {
  char *path;
  FileStamp read, seen; // when it was read, and at the last look
  double seen_since;
  bool current; // read since watch_restart
} WatchedFile;

typedef struct Watch {
  Array(WatchedFile) files;
  double last_look;
} Watch;

// Call it before reading the file, so that a save during the read is not missed.
void watch_add(Watch *watch, const char *path);
// For a file that the program has written itself.
void watch_forgive(Watch *watch, const char *path);
// Takes every file as read, before they are read again. Afterwards watch_prune drops the others.
void watch_restart(Watch *watch);
void watch_prune(Watch *watch);
void watch_free(Watch *watch);

// Whether a file has changed and its editor seems to have finished. It is cheap to ask often.
bool watch_has_news(Watch *watch, double now);
