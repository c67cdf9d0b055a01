#include "app/warden.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "app/export/guard.h"
#include "app/live/watchdog.h"
#include "lua/interrupt.h"

enum { TICK = 10, GRACE = 2 }; // in milliseconds, and in seconds

static struct {
  _Atomic(Host *) host;
  pthread_t scripts;
  double seconds;
  _Atomic double deadline;
  char verdict[96];
} warden;

static void on_poke(int number) {
  (void)number;
  Host *host = warden.host;
  if (host) interrupt_poke(host);
}

static long peak_megabytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  usage.ru_maxrss >>= 10;
#endif
  return usage.ru_maxrss >> 10;
}

// The other thread may hold any lock, so this waits for none.
static void end_program(const char *verdict) {
  watchdog_restore_terminal();
  guard_remove_drafts();
  dprintf(STDERR_FILENO, "spritefx: stopped by %s\n", verdict);
  _exit(EXIT_FAILURE);
}

static void *keep_watch(void *unused) {
  char too_large[96];
  snprintf(too_large, sizeof too_large, "the sandbox's memory limit of %d MB",
           SANDBOX_MEGABYTES_MAX);
  for (;; poll(NULL, 0, TICK)) {
    double late = clock_now() - warden.deadline;
    if (peak_megabytes() > SANDBOX_MEGABYTES_MAX) end_program(too_large);
    if (late > GRACE) end_program(warden.verdict);
    if (late > 0) pthread_kill(warden.scripts, SIGALRM);
  }
  return unused;
}

void warden_start(Host *host, double seconds) {
  pthread_t thread;
  warden.host = host;
  warden.scripts = pthread_self();
  warden.seconds = seconds;
  snprintf(warden.verdict, sizeof warden.verdict,
           "the sandbox's time limit of %g s a frame (--time-limit)", seconds);
  warden_renew();
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_poke, .sa_flags = SA_RESTART}, NULL);
  if (pthread_create(&thread, NULL, keep_watch, NULL) != 0) end_program("a lack of threads");
  pthread_detach(thread);
}

void warden_renew(void) { warden.deadline = clock_now() + warden.seconds; }
void warden_rest(void) { warden.deadline = INFINITY; }
void warden_forget_host(void) { warden.host = NULL; }

const char *warden_verdict(void *unused) {
  (void)unused;
  return warden.host && clock_now() > warden.deadline ? warden.verdict : NULL;
}
