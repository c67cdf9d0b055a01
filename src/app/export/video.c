#include "app/export/video.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#include "app/export/guard.h"
#include "base/text.h"

typedef struct VideoFormat {
  const char *extension, *pixels, *clear_pixels; // the last is NULL if it has no alpha
  bool needs_even_sides;
  const char *words[12];
} VideoFormat;

static const VideoFormat formats[] = {
    {"mp4", "yuv420p", NULL, true, {"-c:v", "libx264", "-crf", "16", "-movflags", "+faststart"}},
    {"webm",
     "yuv420p",
     "yuva420p",
     false,
     {"-c:v", "libvpx-vp9", "-crf", "20", "-b:v", "0", "-cpu-used", "3", "-row-mt", "1"}},
    {"mov", "yuv444p10le", "yuva444p10le", false, {"-c:v", "prores_ks", "-profile:v", "4444"}},
};

static const VideoFormat *format_of(const char *path) {
  for (size_t i = 0; i < COUNT_OF(formats); i++)
    if (path_has_extension(path, formats[i].extension)) return &formats[i];
  return NULL;
}

bool is_video_name(const char *path) { return format_of(path); }

bool video_check(const Options *options, Error *error) {
  return !options->host.transparent || format_of(options->output)->clear_pixels ||
         fail(error, "MP4 has no alpha; for --transparent, write .webm or .mov");
}

// "file:" keeps a name from being taken for an option or a protocol. Without -xerror, ffmpeg
// reports success after a write that failed.
static bool start(Process *encoder, const VideoFormat *format, const HostSettings *host,
                  const char *draft) {
  char size[32], rate[32];
  snprintf(size, sizeof size, "%dx%d", host->width, host->height);
  snprintf(rate, sizeof rate, "%.10g", host->fps);
  Text filter = {0}, target = {0};
  text_format(&filter, "%sscale=out_color_matrix=bt709:flags=accurate_rnd,format=%s",
              format->needs_even_sides ? "pad=ceil(iw/2)*2:ceil(ih/2)*2," : "",
              host->transparent ? format->clear_pixels : format->pixels);
  text_format(&target, "file:%s", draft);
  // clang-format off
  const char *words[48] = {
      "ffmpeg", "-v", "error", "-xerror", "-y", "-f", "rawvideo", "-pix_fmt", "rgba", "-s", size,
      "-framerate", rate, "-i", "pipe:0", "-vf", filter.items, "-colorspace", "bt709",
      "-color_primaries", "bt709", "-color_trc", "iec61966-2-1", "-f", format->extension};
  // clang-format on
  const char **next = words;
  while (*next) next++;
  for (const char *const *word = format->words; *word; word++) *next++ = *word;
  *next = target.items;
  bool done = process_start(encoder, words);
  array_free(&filter), array_free(&target);
  return done;
}

bool video_start(Process *encoder, const Options *options, Error *error) {
  char *draft = draft_name(options->output);
  signal(SIGPIPE, SIG_IGN); // if ffmpeg gives up, the write fails and its own words are shown
  bool done = start(encoder, format_of(options->output), &options->host, draft);
  if (!done && errno == ENOENT)
    fail(error, "video needs ffmpeg, which is not on the PATH; install it (sudo apt install "
                "ffmpeg), or write a GIF, a sheet or numbered PNGs");
  else if (!done)
    fail(error, "ffmpeg does not start: %s", strerror(errno));
  guard_process(done ? encoder->id : 0);
  free(draft);
  return done;
}

static bool wait_for(Process *encoder, Error *error) {
  bool done = process_finish(encoder, error);
  guard_process(encoder->id = 0);
  return done || fail_within(error, "ffmpeg failed");
}

bool video_take(Process *encoder, const Image *frame, Error *error) {
  if (fwrite(frame->pixels, 4 * image_area(frame), 1, encoder->input) == 1) return true;
  return wait_for(encoder, error) && fail(error, "ffmpeg stopped reading");
}

bool video_finish(Process *encoder, const char *path, bool good, Error *error) {
  Error unwanted;
  if (!good && encoder->id) process_kill(encoder);
  bool done = encoder->id && wait_for(encoder, good ? error : &unwanted);
  return draft_finish(path, good && done, error);
}
