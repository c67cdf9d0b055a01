// spritefx bench: what each stage of a frame costs.
#include <cjson/cJSON.h>

#include "app/commands.h"

enum { ROW_CPU = STAGE_COUNT, ROW_FRAME, ROW_COUNT, WARM_UP_DRAWS = 3 };

typedef Array(Stats) Frames;

typedef struct Summary {
  double median, mean, p99; // in milliseconds
} Summary;

static const char *row_name(int row) {
  if (row < STAGE_COUNT) return stage_names[row];
  return row == ROW_CPU ? "cpu" : "frame";
}

static double row_seconds(const Stats *stats, int row) {
  if (row < STAGE_COUNT) return stats->seconds[row];
  double sum = 0;
  for (int stage = 0; stage < STAGE_COUNT; stage++)
    if (row == ROW_FRAME || stage != STAGE_DRAW) sum += stats->seconds[stage];
  return sum;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Summary summarise(const Frames *frames, int row) {
  size_t count = frames->count;
  double *times = allocate(count, sizeof(double)), sum = 0;
  for (size_t i = 0; i < count; i++) sum += times[i] = 1000 * row_seconds(&frames->items[i], row);
  qsort(times, count, sizeof(double), ascending);
  Summary summary = {(times[(count - 1) / 2] + times[count / 2]) / 2, sum / (double)count,
                     times[(count * 99 + 99) / 100 - 1]};
  free(times);
  return summary;
}

// The last frames before the measured ones are drawn too, to compile shaders and upload textures.
static bool measure(Runtime *runtime, const Options *options, Frames *frames, Error *error) {
  double start = runtime->scene.time;
  for (long frame = 0; frame < options->end_frame; frame++) {
    if (!step_to_frame(runtime, frame, options->host.fps, start, error)) return false;
    if (frame + WARM_UP_DRAWS < options->first_frame) continue;
    if (!runtime_draw(runtime, runtime_canvas(runtime), error)) return false;
    if (frame >= options->first_frame) array_push(frames, runtime->host->last_frame);
  }
  return true;
}

static void print_table(const Host *host, const Frames *frames) {
  const Stats *last = &host->last_frame;
  printf("%zu frames at %d x %d on %s\n%d threads, %s\n\n%-8s %10s %10s %10s\n", frames->count,
         host->settings.width, host->settings.height, renderer_name(), host->settings.threads,
         executor_simd(host->executor), "ms", "median", "mean", "99%");
  for (int row = 0; row < ROW_COUNT; row++) {
    Summary summary = summarise(frames, row);
    printf("%-8s %10.3f %10.3f %10.3f\n", row_name(row), summary.median, summary.mean, summary.p99);
  }
  printf("\nlast frame: %zu sprites, %zu particles, %zu draw calls, %zu bytes uploaded\n",
         last->sprites, last->particles, last->draw_calls, last->uploaded_bytes);
}

static void add_times(cJSON *times, const Frames *frames) {
  for (int row = 0; row < ROW_COUNT; row++) {
    Summary summary = summarise(frames, row);
    cJSON *entry = cJSON_AddObjectToObject(times, row_name(row));
    cJSON_AddNumberToObject(entry, "median", summary.median);
    cJSON_AddNumberToObject(entry, "mean", summary.mean);
    cJSON_AddNumberToObject(entry, "p99", summary.p99);
  }
}

static void print_json(const Host *host, const Frames *frames) {
  const Stats *last = &host->last_frame;
  cJSON *report = cJSON_CreateObject();
  cJSON_AddStringToObject(report, "renderer", renderer_name());
  cJSON_AddStringToObject(report, "simd", executor_simd(host->executor));
  cJSON_AddNumberToObject(report, "threads", host->settings.threads);
  cJSON_AddNumberToObject(report, "width", host->settings.width);
  cJSON_AddNumberToObject(report, "height", host->settings.height);
  cJSON_AddNumberToObject(report, "frames", (double)frames->count);
  cJSON_AddNumberToObject(report, "sprites", (double)last->sprites);
  cJSON_AddNumberToObject(report, "particles", (double)last->particles);
  cJSON_AddNumberToObject(report, "draw_calls", (double)last->draw_calls);
  cJSON_AddNumberToObject(report, "uploaded_bytes", (double)last->uploaded_bytes);
  add_times(cJSON_AddObjectToObject(report, "ms"), frames);
  char *text = cJSON_PrintUnformatted(report);
  if (text) puts(text);
  cJSON_free(text);
  cJSON_Delete(report);
}

bool bench_command(Runtime *runtime, const Options *options, Error *error) {
  Frames frames = {0};
  bool done = measure(runtime, options, &frames, error);
  if (done && frames.count) (options->json ? print_json : print_table)(runtime->host, &frames);
  array_free(&frames);
  return done;
}
