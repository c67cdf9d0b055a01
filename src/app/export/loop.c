#include "app/export/loop.h"

static const float settling_max = 60; // seconds

// Until the first particles have died. What is born of other particles has to wait for those.
static float settling_time(const Scene *scene) {
  float streams = 0, offspring = 0;
  array_each(emitter, &scene->emitters) {
    const SystemSettings *system = &(*emitter)->settings.system;
    const Timing *timing = &system->timing;
    float life = isfinite(system->birth.life.max) ? system->birth.life.max : 0;
    bool goes_on =
        timing->repeats || (isinf(timing->duration) && timing->rate + timing->per_distance > 0);
    if (goes_on) streams = MAX(streams, timing->delay + life - timing->prewarm);
    if (!timing->burst_count && timing->rate == 0) offspring = MAX(offspring, life);
  }
  return streams > 0 ? MIN(streams + offspring, settling_max) : 0;
}

Loop loop_plan(const Scene *scene, long first, long end, double fps) {
  long overlap = (end - first) / 2;
  long start = MAX(first, lround(ceil(settling_time(scene) * fps)) + overlap);
  return (Loop){start, start + end - first, .overlap = overlap};
}

static Color premultiplied(const Image *image, int x, int y, bool is_linear) {
  Color c = is_linear ? color_to_linear(image_get(image, x, y)) : image_get(image, x, y);
  return (Color){c.r * c.a, c.g * c.a, c.b * c.a, c.a};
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
