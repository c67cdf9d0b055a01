#include "base/workers.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

#include "base/memory.h"

typedef struct Helper {
  Workers *pool;
  pthread_t thread;
  int number;
} Helper;

struct Workers {
  pthread_mutex_t lock;
  pthread_cond_t posted, finished;
  Helper helpers[WORKERS_MAX];
  int helper_count, busy;
  bool closing;
  // The job is written under the lock, and only while no helper is busy.
  unsigned long job_number;
  Job *job;
  void *context;
  size_t total, per_task;
  atomic_size_t next;
};

static void take_tasks(Workers *pool, int worker) {
  for (size_t first; (first = atomic_fetch_add(&pool->next, pool->per_task)) < pool->total;)
    pool->job(pool->context, first, MIN(pool->per_task, pool->total - first), worker);
}

static void *help(void *argument) {
  Helper *helper = argument;
  Workers *pool = helper->pool;
  unsigned long last_job = 0;
  pthread_mutex_lock(&pool->lock);
  while (!pool->closing) {
    if (!pool->job || pool->job_number == last_job) {
      pthread_cond_wait(&pool->posted, &pool->lock);
      continue;
    }
    last_job = pool->job_number;
    pool->busy++;
    pthread_mutex_unlock(&pool->lock);
    take_tasks(pool, helper->number);
    pthread_mutex_lock(&pool->lock);
    if (--pool->busy == 0) pthread_cond_signal(&pool->finished);
  }
  pthread_mutex_unlock(&pool->lock);
  return NULL;
}

int workers_available(void) {
  long processors = sysconf(_SC_NPROCESSORS_ONLN);
  return (int)CLAMP(processors, 1, WORKERS_MAX);
}

Workers *workers_create(int count) {
  Workers *pool = NEW(Workers);
  pthread_mutex_init(&pool->lock, NULL);
  pthread_cond_init(&pool->posted, NULL);
  pthread_cond_init(&pool->finished, NULL);
  for (int number = 1; number < MIN(count, WORKERS_MAX); number++) {
    Helper *helper = &pool->helpers[pool->helper_count];
    *helper = (Helper){.pool = pool, .number = number};
    if (pthread_create(&helper->thread, NULL, help, helper)) break; // fewer hands, same result
    pool->helper_count++;
  }
  return pool;
}

void workers_destroy(Workers *pool) {
  pthread_mutex_lock(&pool->lock);
  pool->closing = true;
  pthread_cond_broadcast(&pool->posted);
  pthread_mutex_unlock(&pool->lock);
  for (int i = 0; i < pool->helper_count; i++) pthread_join(pool->helpers[i].thread, NULL);
  pthread_cond_destroy(&pool->finished);
  pthread_cond_destroy(&pool->posted);
  pthread_mutex_destroy(&pool->lock);
  free(pool);
}

int workers_count(const Workers *pool) { return pool->helper_count + 1; }

void workers_run(Workers *pool, Job *job, void *context, size_t total, size_t per_task) {
  if (total <= per_task) {
    if (total) job(context, 0, total, 0);
    return;
  }
  pthread_mutex_lock(&pool->lock);
  pool->job = job;
  pool->context = context;
  pool->total = total;
  pool->per_task = per_task;
  pool->job_number++;
  atomic_store(&pool->next, 0);
  pthread_cond_broadcast(&pool->posted);
  pthread_mutex_unlock(&pool->lock);

  take_tasks(pool, 0);

  pthread_mutex_lock(&pool->lock);
  pool->job = NULL; // a helper that wakes late goes back to sleep
  while (pool->busy) pthread_cond_wait(&pool->finished, &pool->lock);
  pthread_mutex_unlock(&pool->lock);
}
