#include "platform/watch.h"

#include <string.h>

static const double interval = 0.015; // seconds between looks

// A file that is gone, empty or much shorter is most likely in the middle of being saved.
static double settling_time(const WatchedFile *file) {
  if (!file->seen.size) return 1;
  return file->seen.size < file->read.size / 2 ? 0.15 : 0.025;
}

static WatchedFile *find(const Watch *watch, const char *path) {
  array_each(file, &watch->files) {
    if (strcmp(file->path, path) == 0) return file;
  }
  return NULL;
}

void watch_add(Watch *watch, const char *path) {
  WatchedFile *file = find(watch, path);
  if (file && file->current) return;
  if (!file) array_push(&watch->files, (WatchedFile){.path = duplicate_text(path)});
  file = file ? file : array_last(&watch->files);
  file->read = file->seen = file_stamp(path);
  file->current = true;
}

void watch_forgive(Watch *watch, const char *path) {
  WatchedFile *file = find(watch, path);
  if (file) file->read = file->seen = file_stamp(path);
}

void watch_restart(Watch *watch) {
  array_each(file, &watch->files) {
    file->read = file->seen = file_stamp(file->path);
    file->current = false;
  }
}

void watch_prune(Watch *watch) {
  size_t kept = 0;
  array_each(file, &watch->files) {
    if (file->current)
      watch->files.items[kept++] = *file;
    else
      free(file->path);
  }
  watch->files.count = kept;
}

void watch_free(Watch *watch) {
  array_each(file, &watch->files) free(file->path);
  array_free(&watch->files);
}

// A slow frame is not waited for twice: the file's own time says how long it has been still.
static double stillness(const WatchedFile *file, double now) {
  return MAX(now - file->seen_since, file_stamp_age(file->seen));
}

bool watch_has_news(Watch *watch, double now) {
  if (now - watch->last_look < interval) return false;
  watch->last_look = now;
  bool changed = false, settled = true;
  array_each(file, &watch->files) {
    FileStamp stamp = file_stamp(file->path);
    if (!file_stamps_match(stamp, file->seen)) file->seen_since = now;
    file->seen = stamp;
    if (file_stamps_match(stamp, file->read)) continue;
    changed = true;
    settled &= stillness(file, now) >= settling_time(file);
  }
  return changed && settled;
}
