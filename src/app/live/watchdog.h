// Signals, and a thread that pokes any script that is slow to return (lua/interrupt.h). Signal
// handlers need globals, so there is one watchdog in the process.
#pragma once

#include "lua/host.h"
#include "platform/terminal.h"

void watchdog_start(Host *host, const Terminal *terminal);
void watchdog_stop(void);
// For any thread that is about to end the program.
void watchdog_restore_terminal(void);

// Whether Ctrl-C has been pressed since the last call.
bool watchdog_take_interrupt(void);
// Whether the process has been asked to end.
bool watchdog_is_terminating(void);
// How long the script that is running has been at it, in seconds.
double watchdog_stall(void);
