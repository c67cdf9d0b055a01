#include "base/workers.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

#include "base/memory.h"

typedef struct Helper {
  Workers *workers;
  pthread_t thread;
  int number;
} Helper;

struct Workers {
  pthread_mutex_t lock;
  pthread_cond_t posted, finished;
  Helper helpers[WORKERS_MAX];
  int helper_count, busy;
  bool closing, hiring;
  // The job is written under the lock, and only while no helper is busy.
  unsigned long job_number;
  Job *job;
  void *context;
  size_t total, per_task;
  atomic_size_t next;
};

static void take_tasks(Workers *workers, int worker) {
  for (size_t first;
       (first = atomic_fetch_add(&workers->next, workers->per_task)) < workers->total;)
    workers->job(workers->context, first, MIN(workers->per_task, workers->total - first), worker);
}

static void *help(void *argument) {
  Helper *helper = argument;
  Workers *workers = helper->workers;
  unsigned long last_job = 0;
  pthread_mutex_lock(&workers->lock);
  while (!workers->closing) {
    if (!workers->hiring || workers->job_number == last_job) {
      pthread_cond_wait(&workers->posted, &workers->lock);
      continue;
    }
    last_job = workers->job_number;
    workers->busy++;
    pthread_mutex_unlock(&workers->lock);
    take_tasks(workers, helper->number);
    pthread_mutex_lock(&workers->lock);
    if (--workers->busy == 0) pthread_cond_signal(&workers->finished);
  }
  pthread_mutex_unlock(&workers->lock);
  return NULL;
}

int workers_available(void) {
  long processors = sysconf(_SC_NPROCESSORS_ONLN);
  return (int)CLAMP(processors, 1, WORKERS_MAX);
}

Workers *workers_create(int count) {
  Workers *workers = NEW(Workers);
  pthread_mutex_init(&workers->lock, NULL);
  pthread_cond_init(&workers->posted, NULL);
  pthread_cond_init(&workers->finished, NULL);
  for (int number = 1; number < MIN(count, WORKERS_MAX); number++) {
    Helper *helper = &workers->helpers[workers->helper_count];
    *helper = (Helper){.workers = workers, .number = number};
    if (pthread_create(&helper->thread, NULL, help, helper)) break; // fewer hands, same result
    workers->helper_count++;
  }
  return workers;
}

void workers_destroy(Workers *workers) {
  pthread_mutex_lock(&workers->lock);
  workers->closing = true;
  pthread_cond_broadcast(&workers->posted);
  pthread_mutex_unlock(&workers->lock);
  for (int i = 0; i < workers->helper_count; i++) pthread_join(workers->helpers[i].thread, NULL);
  pthread_cond_destroy(&workers->finished);
  pthread_cond_destroy(&workers->posted);
  pthread_mutex_destroy(&workers->lock);
  free(workers);
}

int workers_count(const Workers *workers) { return workers->helper_count + 1; }

void workers_run(Workers *workers, Job *job, void *context, size_t total, size_t per_task) {
  if (total <= per_task) {
    if (total) job(context, 0, total, 0);
    return;
  }
  pthread_mutex_lock(&workers->lock);
  workers->job = job;
  workers->context = context;
  workers->total = total;
  workers->per_task = per_task;
  workers->job_number++;
  workers->hiring = true;
  atomic_store(&workers->next, 0);
  pthread_cond_broadcast(&workers->posted);
  pthread_mutex_unlock(&workers->lock);

  take_tasks(workers, 0);

  pthread_mutex_lock(&workers->lock);
  workers->hiring = false; // a helper that wakes late goes back to sleep
  while (workers->busy) pthread_cond_wait(&workers->finished, &workers->lock);
  pthread_mutex_unlock(&workers->lock);
}
