#include "app/live/watchdog.h"

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "lua/interrupt.h"

enum { TICK = 40 }; // milliseconds
// What no hook can reach, such as a finaliser or a long pattern match, gives way to insistence.
enum { INTERRUPTS_TO_KILL = 3, TICKS_TO_KILL = 3000 / TICK };

static struct {
  Host *host;
  _Atomic(const Terminal *) terminal;
  pthread_t thread, scripts;
  atomic_int interrupts, termination, stalled_ticks;
  atomic_ulong stalled_call;
  atomic_bool stopping;
} dog;

void watchdog_restore_terminal(void) {
  if (dog.terminal) terminal_restore(dog.terminal);
}

static void die_of(int number) {
  watchdog_restore_terminal();
  _exit(128 + number);
}

static void on_signal(int number) {
  if (number == SIGURG && pthread_equal(pthread_self(), dog.scripts)) interrupt_poke(dog.host);
  if (number == SIGINT) dog.interrupts++;
  if (number == SIGTERM || number == SIGHUP || number == SIGPIPE) dog.termination = number;
}

static void *keep_watch(void *unused) {
  for (int terminating = 0, insisting = 0; !dog.stopping; poll(NULL, 0, TICK)) {
    unsigned long call = dog.host->calls;
    bool stalled = dog.host->running && call == dog.stalled_call;
    dog.stalled_ticks = stalled ? dog.stalled_ticks + 1 : 0;
    dog.stalled_call = call;
    if (stalled) pthread_kill(dog.scripts, SIGURG);
    insisting = stalled && dog.interrupts >= INTERRUPTS_TO_KILL ? insisting + 1 : 0;
    if (insisting > TICKS_TO_KILL / 3) die_of(SIGINT);
    if (dog.termination && ++terminating > TICKS_TO_KILL) die_of(dog.termination);
  }
  return unused;
}

void watchdog_start(Host *host, const Terminal *terminal) {
  static const int signals[] = {SIGURG, SIGINT, SIGTERM, SIGHUP, SIGPIPE};
  dog.host = host;
  dog.terminal = terminal;
  dog.scripts = pthread_self();
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  for (size_t i = 0; i < COUNT_OF(signals); i++) sigaction(signals[i], &action, NULL);
  atexit(watchdog_restore_terminal); // a scene may call os.exit
  pthread_create(&dog.thread, NULL, keep_watch, NULL);
}

void watchdog_stop(void) {
  dog.stopping = true;
  pthread_join(dog.thread, NULL);
  signal(SIGURG, SIG_IGN);
  dog.terminal = NULL;
}

bool watchdog_take_interrupt(void) { return atomic_exchange(&dog.interrupts, 0); }
bool watchdog_is_terminating(void) { return dog.termination; }

double watchdog_stall(void) {
  return dog.stalled_call == dog.host->calls ? dog.stalled_ticks * TICK / 1000.0 : 0;
}
