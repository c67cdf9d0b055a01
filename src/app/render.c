// spritefx render: frames to files.
#include "app/commands.h"
#include "app/export/loop.h"
#include "app/export/progress.h"
#include "app/export/sink.h"

typedef struct Shoot {
  Runtime *runtime;
  const Options *options;
  Sink sink;
  Loop span;
  Progress progress;
} Shoot;

static bool take_frame(Shoot *shoot, long frame, Error *error) {
  Canvas canvas = shoot->options->canvas, plain = runtime_canvas(shoot->runtime);
  canvas.width = plain.width, canvas.height = plain.height, canvas.transparent = plain.transparent;
  bool is_linear = shoot->runtime->scene.world.linear && !content_is_data(canvas.content);
  long number =
      shoot->options->loop ? frame - shoot->span.first + shoot->options->first_frame : frame;
  Image *image = runtime_capture(shoot->runtime, canvas, error);
  warden_rest();
  bool done = image && loop_take(&shoot->span, image, frame, is_linear, error) &&
              (frame < shoot->span.first || sink_take(&shoot->sink, image, number, error));
  release(image);
  return done;
}

static bool fail_to_reach(const Shoot *shoot, Error *error) {
  return fail(error, "%s quit at %g s, before the %s frame that was asked for",
              shoot->runtime->path, shoot->runtime->scene.time,
              shoot->span.overlap ? "last" : "first");
}

// What is left of --time after the whole frames.
static bool step_rest(const Shoot *shoot, double start, Error *error) {
  const Options *options = shoot->options;
  double rest = options->time - (double)shoot->span.first / options->host.fps;
  return rest * options->host.fps <= 1e-6 ||
         runtime_step(shoot->runtime, rest, start + options->time, error);
}

static bool run_frames(Shoot *shoot, Error *error) {
  Loop *span = &shoot->span;
  bool had_particles = false;
  double start = shoot->runtime->scene.time;
  for (long frame = 0; frame < span->end; frame++) {
    if (shoot->runtime->host->quitting && frame)
      return (frame > span->first && !span->overlap) || fail_to_reach(shoot, error);
    if (!step_to_frame(shoot->runtime, frame, shoot->options->host.fps, start, error)) return false;
    const Scene *scene = &shoot->runtime->scene;
    if (loop_wait_for(span, scene, frame, shoot->options->host.fps))
      shoot->progress.first = span->first - span->overlap, shoot->progress.end = span->end;
    had_particles |= span->overlap && scene_particle_count(scene);
    if (had_particles && frame == span->first && !scene_particle_count(scene))
      report("the particles were gone before the loop began; --loop is for effects that go on");
    if (frame >= span->first - span->overlap &&
        !(step_rest(shoot, start, error) && take_frame(shoot, frame, error)))
      return false;
    progress_note(&shoot->progress, frame);
  }
  return true;
}

static Loop span_of(const Options *options) {
  double fps = options->host.fps;
  if (options->loop) return loop_plan(options->first_frame, options->end_frame);
  if (options->time < 0) return (Loop){options->first_frame, .end = options->end_frame};
  long frame = (long)(options->time * fps + 1e-6);
  return (Loop){frame, .end = frame + 1};
}

bool render_command(Runtime *runtime, const Options *options, Error *error) {
  Shoot shoot = {runtime, options, .span = span_of(options)};
  if (!sink_open(&shoot.sink, options, error)) return false;
  shoot.progress = progress_start(shoot.span.first - shoot.span.overlap, shoot.span.end);
  bool done = sink_close(&shoot.sink, run_frames(&shoot, error), error);
  progress_clear(&shoot.progress);
  spool_free(&shoot.span.lead);
  return done;
}
