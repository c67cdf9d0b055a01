#include "particles/offspring.h"

#include <string.h>

#include "kernel/kernel.h"

// The way from one system's particles to another's.
typedef struct Link {
  const Pool *pool;
  ParticleSystem *target;
  mat4s across;
} Link;

static Link link_between(const ParticleSystem *system, ParticleSystem *target) {
  mat4s from_world = glms_mat4_inv(system_to_world(target));
  return (Link){&system->pool, target, glms_mat4_mul(from_world, system_to_world(system))};
}

static Origin origin_at(const Pool *pool, size_t at, double age) {
  vec3s color = pool_vector(pool, FIELD_R, at);
  return (Origin){pool_vector(pool, FIELD_X, at),
                  pool_vector(pool, FIELD_VX, at),
                  {color.r, color.g, color.b, 1},
                  (float)age};
}

static void send(const Link *link, Origin origin, float count) {
  ParticleSystem *target = link->target;
  origin.place = glms_mat4_mulv3(link->across, origin.place, 1);
  origin.velocity = glms_mat4_mulv3(link->across, origin.velocity, 0);
  size_t end = target->pending.count + (size_t)(count >= 1 ? MIN(count, PARTICLES_MAX) : 0);
  while (target->pending.count < MIN(end, (size_t)target->settings->max))
    array_push(&target->pending, origin);
}

float *offspring_counts(ParticleSystem *system, ParticleSystem *target) {
  for (BirthRequest *request = system->requests; request < system->requests + REQUESTS_MAX;
       request++) {
    if (request->system == target) return request->counts.items;
    if (request->system) continue;
    const RuleCall *call = system->call;
    request->system = target;
    array_resize(&request->counts, call->first + call->count + KERNEL_BLOCK);
    memset(request->counts.items + call->first, 0, (call->count + KERNEL_BLOCK) * sizeof(float));
    return request->counts.items;
  }
  return NULL;
}

void offspring_of_requests(ParticleSystem *system, size_t first, const Ages *ages) {
  for (int i = 0; i < REQUESTS_MAX && system->requests[i].system; i++) {
    BirthRequest *request = &system->requests[i];
    Link link = link_between(system, request->system);
    request->system = NULL;
    for (size_t at = first; at < system->pool.count; at++)
      if (request->counts.items[at] >= 1)
        send(&link, origin_at(link.pool, at, age_among(ages, at - first)),
             request->counts.items[at]);
  }
}

void offspring_of_births(ParticleSystem *system, size_t first, const Ages *ages) {
  for (const Offspring *entry = system->settings->on_birth; entry->system; entry++) {
    Link link = link_between(system, entry->system);
    for (size_t at = first; at < system->pool.count; at++)
      send(&link, origin_at(link.pool, at, age_among(ages, at - first)), (float)entry->count);
  }
}

static Origin origin_at_death(const ParticleSystem *system, size_t at, double dt) {
  const Pool *pool = &system->pool;
  float age = pool_field(pool, FIELD_AGE)[at], since = age - pool_field(pool, FIELD_LIFE)[at];
  Origin origin = origin_at(pool, at, since > 0 ? MIN(MIN(since, age), dt) : 0);
  motion_rewind(system->settings->forces, origin.age, &origin.place, &origin.velocity);
  return origin;
}

void offspring_bury(ParticleSystem *system, size_t first, double dt) {
  Pool *pool = &system->pool;
  pool_find_dead(pool, first);
  for (const Offspring *entry = system->settings->on_death; entry->system && pool->dead.count;
       entry++) {
    Link link = link_between(system, entry->system);
    array_each(at, &pool->dead) send(&link, origin_at_death(system, *at, dt), (float)entry->count);
  }
  pool_remove_dead(pool, system->workers);
}
