// Bounds the time and the memory of a sandboxed scene, from a thread of its own.
//
// A script that runs past its time gets an error with its line. Whatever that cannot reach, such as
// a finaliser or one long call, ends the program a little later, and so does too much memory.
#pragma once

#include "lua/host.h"

enum { SANDBOX_MEGABYTES_MAX = 2048, SANDBOX_SECONDS = 10 };

// For the thread that runs the scripts. It lasts until the program ends.
void warden_start(Host *host, double seconds);
// Starts the time afresh: the limit is for loading, and then for each frame.
void warden_renew(void);
// Until the next renewal the time is the program's own, and has no limit.
void warden_rest(void);
// Before the host goes. The limits still hold.
void warden_forget_host(void);
// As a Listener's `should_stop`.
const char *warden_verdict(void *unused);
