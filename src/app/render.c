// spritefx render: frames to files.
#include "app/commands.h"
#include "app/output_name.h"
#include "image/image_file.h"

static bool write_frame(Runtime *runtime, const Options *options, long frame, Error *error) {
  Image *image = runtime_capture(runtime, runtime_canvas(runtime), error);
  char *name = output_name_for(options->output, frame);
  bool done = image && image_save(image, name, error);
  free(name);
  release(image);
  return done;
}

static bool fail_to_reach(const Runtime *runtime, Error *error) {
  return fail(error, "%s quit at %g s, before the first frame that was asked for", runtime->path,
              runtime->scene.time);
}

// Whole frames, and then a shorter step for what is left.
static bool render_moment(Runtime *runtime, const Options *options, Error *error) {
  double start = runtime->scene.time;
  long last = (long)(options->time * options->host.fps + 1e-6);
  for (long frame = 0; frame <= last; frame++) {
    if (frame && runtime->host->quitting) return fail_to_reach(runtime, error);
    if (!step_to_frame(runtime, frame, options->host.fps, start, error)) return false;
  }
  double rest = options->time - (double)last / options->host.fps;
  if (rest * options->host.fps > 1e-6 && !runtime_step(runtime, rest, start + options->time, error))
    return false;
  return write_frame(runtime, options, last, error);
}

bool render_command(Runtime *runtime, const Options *options, Error *error) {
  if (options->time >= 0) return render_moment(runtime, options, error);
  double start = runtime->scene.time;
  for (long frame = 0; frame < options->end_frame; frame++) {
    if (!step_to_frame(runtime, frame, options->host.fps, start, error)) return false;
    if (frame >= options->first_frame && !write_frame(runtime, options, frame, error)) return false;
    if (runtime->host->quitting)
      return frame >= options->first_frame || fail_to_reach(runtime, error);
  }
  return true;
}
