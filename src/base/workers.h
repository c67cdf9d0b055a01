// A pool of threads that share out the tasks of one job at a time. The caller works too.
#pragma once

#include <stddef.h>

enum { WORKERS_MAX = 256 };

typedef struct Workers Workers;

// Handles items [first, first + count). No two calls run at once with the same `worker`.
typedef void Job(void *context, size_t first, size_t count, int worker);

// How many processors there are to run on.
int workers_available(void);

// `count` includes the calling thread.
Workers *workers_create(int count);
void workers_destroy(Workers *workers);
int workers_count(const Workers *workers);

// Cuts `total` items into tasks of `per_task`, whatever the thread count, and returns when all are
// done. A job of one task stays on the calling thread.
void workers_run(Workers *workers, Job *job, void *context, size_t total, size_t per_task);
