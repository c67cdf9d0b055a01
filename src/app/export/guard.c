#include "app/export/guard.h"

#include <limits.h>
#include <signal.h>
#include <unistd.h>

#include "base/file.h"

static char drafts[2][PATH_MAX];
static volatile sig_atomic_t draft_count, writer;

void guard_remove_drafts(void) {
  if (writer) kill(writer, SIGKILL);
  for (int i = 0; i < draft_count; i++) unlink(drafts[i]);
}

static void on_signal(int number) {
  guard_remove_drafts();
  signal(number, SIG_DFL);
  raise(number);
}

// A signal that is ignored, as under nohup, stays so.
static void install(void) {
  static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
  static bool installed;
  for (size_t i = 0; !installed && i < COUNT_OF(numbers); i++)
    if (signal(numbers[i], on_signal) == SIG_IGN) signal(numbers[i], SIG_IGN);
  if (!installed) atexit(guard_remove_drafts);
  installed = true;
}

void guard_files(const char *path, const char *other) {
  const char *paths[] = {path, other};
  install();
  draft_count = 0;
  for (int i = 0; i < 2 && paths[i]; i++) {
    char *draft = draft_name(paths[i]);
    snprintf(drafts[i], PATH_MAX, "%s", draft);
    free(draft);
    draft_count = i + 1;
  }
}

void guard_process(int id) { writer = id; }
