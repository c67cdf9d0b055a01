#include "app/export/loop.h"

static const float settling_max = 60; // seconds

// By the particles too, since a rule may set it.
static float longest_life(const ParticleSystem *system) {
  const Pool *pool = &system->pool;
  float longest = isfinite(system->settings->birth.life.max) ? system->settings->birth.life.max : 0;
  for (size_t i = 0; i < pool->count; i++) {
    float life = pool_field(pool, FIELD_LIFE)[i];
    if (isfinite(life)) longest = MAX(longest, life);
  }
  return longest;
}

// Until the first particles have died. An emitter with no timing of its own is fed by a script, or
// by the particles of others, and then has to wait for those.
static float settling_time(const Scene *scene) {
  float timed = 0, fed = 0;
  array_each(emitter, &scene->emitters) {
    const Timing *timing = &(*emitter)->settings.system.timing;
    float life = longest_life(&(*emitter)->system);
    if (timing->repeats || (isinf(timing->duration) && timing->rate > 0))
      timed = MAX(timed, timing->delay + life - timing->prewarm);
    else if (!timing->burst_count && timing->rate == 0)
      fed = MAX(fed, life);
  }
  return MIN(timed + fed, settling_max);
}

static void put_off(Loop *loop) {
  long length = loop->end - loop->first;
  loop->first += length;
  loop->end += length;
}

Loop loop_plan(long first, long end) {
  Loop loop = {first, end, .overlap = (end - first) / 2};
  if (first < loop.overlap) put_off(&loop);
  return loop;
}

bool loop_wait_for(Loop *loop, const Scene *scene, long number, double fps) {
  bool waits = loop->overlap && number == loop->first - loop->overlap &&
               (double)number / fps < settling_time(scene);
  if (waits) put_off(loop);
  return waits;
}

static Color premultiplied(const Image *image, int x, int y, bool is_linear) {
  Color c = image_get(image, x, y);
  return color_premultiplied(is_linear ? color_to_linear(c) : c);
}

static void fade_into(Image *frame, const Image *other, float share, bool is_linear) {
  for (int y = 0; y < frame->height; y++) {
    for (int x = 0; x < frame->width; x++) {
      Pixel p = image_pixel(frame, x, y), q = image_pixel(other, x, y);
      if (p.r == q.r && p.g == q.g && p.b == q.b && p.a == q.a) continue;
      Color c = color_mix(premultiplied(frame, x, y, is_linear),
                          premultiplied(other, x, y, is_linear), share);
      float alpha = ceilf(c.a * 255 - 0.1F) / 255; // up, so that it can hold all the light
      if (alpha <= 0) alpha = 1.0F / 255;
      c = (Color){c.r / alpha, c.g / alpha, c.b / alpha, alpha};
      image_set(frame, x, y, is_linear ? color_to_srgb(c) : c);
    }
  }
}

bool loop_take(Loop *loop, Image *frame, long number, bool is_linear, Error *error) {
  if (number < loop->first) return spool_add(&loop->lead, frame, error);
  long index = number - (loop->end - loop->overlap);
  if (index < 0) return true;
  const Image *lead = spool_read(&loop->lead, (size_t)index, error);
  if (lead) fade_into(frame, lead, (float)(index + 1) / (float)(loop->overlap + 1), is_linear);
  return lead;
}
