#include "app/export/sink.h"

#include <string.h>

#include "app/export/guard.h"
#include "app/export/output_name.h"
#include "app/export/video.h"
#include "app/report.h"
#include "base/text.h"
#include "image/atlas.h"
#include "image/gif_writer.h"
#include "image/image_file.h"
#include "image/png.h"

static SinkKind kind_of(const Options *options) {
  if (path_has_extension(options->output, "png")) return options->sheet ? SINK_SHEET : SINK_IMAGES;
  if (path_has_extension(options->output, "gif")) return SINK_GIF;
  return is_video_name(options->output) ? SINK_VIDEO : SINK_UNKNOWN;
}

static bool check_sheet(const Options *options, size_t count, Error *error) {
  const char *name = path_name(options->output);
  if (utf8_valid_length((Bytes){(unsigned char *)name, strlen(name)}) < strlen(name))
    return fail(error, "a sheet's name goes into its JSON, so it must be UTF-8");
  return sheet_check(options->layout, options->host.width, options->host.height, count, error);
}

bool sink_check(const Options *options, Error *error) {
  const char *name = options->output;
  size_t count = (size_t)(options->end_frame - options->first_frame);
  SinkKind kind = kind_of(options);
  if (options->sheet && kind != SINK_SHEET) return fail(error, "a sheet's name must end in .png");
  if (kind == SINK_UNKNOWN)
    return fail(error, "cannot write '%s': the name must end in .png, .gif, .mp4, .webm or .mov",
                name);
  if (kind == SINK_IMAGES)
    return count == 1 || output_name_is_numbered(name) ||
           fail(error,
                "'%s' has no place for the frame's number; use a name like a_%%04d.png, or --sheet",
                name);
  if (output_name_is_numbered(name))
    return fail(error, "'%s' is one file, so it has no use for a frame's number", name);
  if (kind == SINK_SHEET) return check_sheet(options, count, error);
  if (options->canvas.content == CONTENT_DEPTH)
    return fail(error, "--pass depth has 16 bits, which only PNG holds");
  return kind != SINK_VIDEO || video_check(options, error);
}

static bool try_writing(const char *path, Error *error) {
  bool done = draft_write(path, write_string, "", error);
  draft_finish(path, false, error);
  return done;
}

// The JSON was not named on the command line, and one of that name may be an artist's own atlas.
static bool may_replace_json(const Options *options, Error *error) {
  char *path = path_with_ending(options->output, ".json");
  Atlas old = {0};
  bool may =
      options->force || !file_stamp(path).inode || (atlas_load(&old, path, error) && old.is_own);
  if (!may) fail(error, "'%s' exists and is not a sheet's; give --force to replace it", path);
  atlas_free(&old);
  free(path);
  return may;
}

static bool named(const Sink *sink, bool done, Error *error) {
  return done || fail_within(error, "cannot write '%s'", sink->options->output);
}

bool sink_open(Sink *sink, const Options *options, Error *error) {
  *sink = (Sink){options, .kind = kind_of(options)};
  if (sink->kind == SINK_IMAGES) return true;
  if (sink->kind == SINK_SHEET && !may_replace_json(options, error)) return false;
  if (sink->kind == SINK_GIF && options->host.fps > GIF_FPS_MAX &&
      options->end_frame > options->first_frame + 1)
    report("a GIF plays at most 50 frames a second, so this one will be slow; try --fps 50");
  guard_files(options->output, NULL);
  return named(sink,
               try_writing(options->output, error) &&
                   (sink->kind != SINK_VIDEO || video_start(&sink->encoder, options, error)),
               error);
}

static bool write_image(const char *pattern, const Image *frame, long number, Error *error) {
  char *name = output_name_for(pattern, number);
  guard_files(name, NULL);
  bool done = image_save(frame, name, error);
  free(name);
  return done;
}

bool sink_take(Sink *sink, const Image *frame, long number, Error *error) {
  if (sink->kind == SINK_IMAGES) return write_image(sink->options->output, frame, number, error);
  return named(sink,
               sink->kind == SINK_VIDEO ? video_take(&sink->encoder, frame, error)
                                        : spool_add(&sink->spool, frame, error),
               error);
}

// Neither file is replaced until both have been written.
static bool write_sheet(Sink *sink, Error *error) {
  const char *path = sink->options->output;
  char *json_path = path_with_ending(path, ".json"), *json = NULL;
  Sheet sheet = {0};
  guard_files(path, json_path);
  bool done = sheet_build(&sheet, &sink->spool, sink->options->layout, error);
  if (done) json = sheet_describe(&sheet, path_name(path), sink->options->host.fps);
  done = done && (json || fail(error, "not enough memory")) &&
         draft_write(path, png_encode, sheet.image, error) &&
         draft_write(json_path, write_string, json, error);
  done = draft_finish(json_path, draft_finish(path, done, error), error);
  free(json), free(json_path);
  sheet_free(&sheet);
  return done;
}

bool sink_close(Sink *sink, bool good, Error *error) {
  const Options *options = sink->options;
  Film film = {&sink->spool, options->host.fps, options->host.transparent};
  bool done = true;
  if (sink->kind == SINK_VIDEO) done = video_finish(&sink->encoder, options->output, good, error);
  if (good && sink->kind == SINK_SHEET) done = write_sheet(sink, error);
  if (good && sink->kind == SINK_GIF) done = file_write(options->output, gif_encode, &film, error);
  spool_free(&sink->spool);
  return good && named(sink, done, error);
}
