#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

extern char **environ;

static int spawn(Process *process, const char *const *words, const int ends[2]) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(process->messages), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(process->messages), STDERR_FILENO);
  fcntl(ends[0], F_SETFD, FD_CLOEXEC), fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  pid_t id = 0;
  int failure = posix_spawnp(&id, words[0], &actions, NULL, (char *const *)words, environ);
  posix_spawn_file_actions_destroy(&actions);
  process->id = id;
  return failure;
}

bool process_start(Process *process, const char *const *words) {
  int ends[2] = {-1, -1};
  *process = (Process){.messages = file_open_temporary()};
  if (process->messages && pipe(ends) == 0) process->input = fdopen(ends[1], "wb");
  int failure = process->input ? spawn(process, words, ends) : errno;
  if (ends[0] >= 0) close(ends[0]);
  if (!failure) return true;
  if (process->input) fclose(process->input);
  if (process->messages) fclose(process->messages);
  errno = failure;
  return false;
}

static void read_last_words(FILE *messages, char *text, long size) {
  if (fseek(messages, 1 - size, SEEK_END) != 0) rewind(messages);
  size_t length = fread(text, 1, (size_t)size - 1, messages);
  while (length && text[length - 1] == '\n') length--;
  text[length] = '\0';
}

bool process_finish(Process *process, Error *error) {
  int status = -1;
  fclose(process->input);
  while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) continue;
  char said[1024];
  read_last_words(process->messages, said, sizeof said);
  fclose(process->messages);
  if (status == 0) return true;
  if (WIFSIGNALED(status)) return fail(error, "%s", strsignal(WTERMSIG(status)));
  return *said ? fail(error, "%s", said) : fail(error, "exit status %d", WEXITSTATUS(status));
}

void process_kill(const Process *process) { kill(process->id, SIGKILL); }
