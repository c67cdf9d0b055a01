#include "app/option_table.h"

#include <errno.h>
#include <string.h>

enum { PLAY = 1 << COMMAND_PLAY, RENDER = 1 << COMMAND_RENDER, BENCH = 1 << COMMAND_BENCH };
enum { MAPS = 1 << COMMAND_MAPS, SCENES = PLAY | RENDER | BENCH, FRAME_MAX = 100000000 };

// Reads digits up to `end`, and moves `*text` past them.
static bool whole_number(const char **text, char end, long least, long most, long *number) {
  char *rest;
  errno = 0;
  *number = strtol(*text, &rest, 10);
  bool done = rest != *text && *rest == end && !errno && *number >= least && *number <= most;
  *text = rest + (*rest != '\0');
  return done;
}

static bool small_number(const char *text, int least, int most, int *number) {
  long value;
  bool done = whole_number(&text, '\0', least, most, &value);
  *number = (int)value;
  return done;
}

static bool real_number(const char *text, double least, double most, double *number) {
  char *rest;
  *number = strtod(text, &rest);
  return rest != text && !*rest && *number >= least && *number <= most;
}

static bool short_real(const char *text, double least, double most, float *number) {
  double value;
  if (!real_number(text, least, most, &value)) return false;
  *number = (float)value;
  return true;
}

static bool two_sides(const char *text, int *first, int *second) {
  long value;
  if (!whole_number(&text, 'x', 1, IMAGE_SIDE_MAX, &value)) return false;
  *first = (int)value;
  return small_number(text, 1, IMAGE_SIDE_MAX, second);
}

static bool take_seed(Options *options, const char *text) {
  long seed;
  bool done = whole_number(&text, '\0', INT32_MIN, UINT32_MAX, &seed);
  options->host.seed = (uint32_t)seed;
  return done;
}

static bool take_frames(Options *options, const char *text) {
  options->frames_given = true;
  return whole_number(&text, ':', 0, FRAME_MAX, &options->first_frame) &&
         whole_number(&text, '\0', options->first_frame + 1, FRAME_MAX, &options->end_frame);
}

static bool take_assignment(Options *options, const char *text) {
  HostSettings *host = &options->host;
  if (*text == '=' || !strchr(text, '=') || host->assignment_count == ASSIGNMENTS_MAX) return false;
  host->assignments[host->assignment_count++] = text;
  return true;
}

static bool take_pass(Options *options, const char *text) {
  Content *content = &options->canvas.content;
  for (*content = 0; content_names[*content]; ++*content)
    if (strcmp(content_names[*content], text) == 0) return true;
  return false;
}

static bool take_depths(Options *options, const char *text) {
  Range *range = &options->canvas.depth_range;
  char *rest;
  range->min = strtof(text, &rest);
  return rest != text && *rest == ':' && short_real(rest + 1, -1e9, 1e9, &range->max) &&
         range->min >= -1e9F && range->min < range->max;
}

// A switch is given NULL, unless it was written with a value.
#define TAKE(name, action)                                                                         \
  static bool take_##name(Options *o, const char *text) { return (action); }

TAKE(size, two_sides(text, &o->host.width, &o->host.height))
TAKE(threads, small_number(text, 1, WORKERS_MAX, &o->host.threads))
TAKE(fps, real_number(text, 1e-3, 1e5, &o->host.fps))
TAKE(time, real_number(text, 0, 1e6, &o->time))
TAKE(output, *(o->output = text))
TAKE(json, o->json = !text)
TAKE(sandbox, o->host.sandbox = !text)
TAKE(time_limit, real_number(text, 0.1, 1e6, &o->time_limit))
TAKE(headless, o->headless = !text)
TAKE(transparent, o->host.transparent = !text)
TAKE(supersample, small_number(text, 1, SUPERSAMPLE_MAX, &o->canvas.supersample))
TAKE(loop, o->loop = !text)
TAKE(sheet, o->sheet = !text)
TAKE(columns, small_number(text, 1, IMAGE_SIDE_MAX, &o->layout.columns))
TAKE(padding, small_number(text, 0, 256, &o->layout.padding))
TAKE(trim, o->layout.trim = !text)
TAKE(grid, two_sides(text, &o->grid[0], &o->grid[1]))
TAKE(bevel, short_real(text, 0, 10, &o->recipe.bevel))
TAKE(detail, short_real(text, -10, 10, &o->recipe.detail))
TAKE(force, o->force = !text)

const Option known_options[] = {
    {"--size", "WxH", SCENES, take_size, "the picture's size (1280x720)",
     "a size such as 1280x720, at most 16384 a side"},
    {"--seed", "N", SCENES, take_seed, "seeds math.random and the emitters (0)",
     "a whole number of at most 32 bits"},
    {"--threads", "N", SCENES, take_threads, "threads for particles (one a processor)",
     "a whole number from 1 to 256"},
    {"--set", "NAME=VALUE", SCENES, take_assignment, "gives an fx.param its value", "NAME=VALUE"},
    {"--sandbox", NULL, SCENES, take_sandbox,
     "for a stranger's scene: confines it to reading its folder", NULL},
    {"--time-limit", "S", SCENES, take_time_limit, "seconds that the sandbox allows a frame (10)",
     "seconds, from 0.1 to 1000000"},
    {"--headless", NULL, PLAY, take_headless, "plays without a window, until the input ends", NULL},
    {"--fps", "N", RENDER | BENCH, take_fps, "steps a second (60)",
     "a number from 0.001 to 100000"},
    {"--frames", "A:B", RENDER | BENCH, take_frames,
     "frames A up to but not B (render 0:1, bench 120:240)",
     "A:B with A less than B, such as 0:60"},
    {"--output", "OUT", RENDER | MAPS, take_output,
     "or -o: a.png, a_%04d.png, a.gif, a.mp4, a.webm or a.mov", "a file's name"},
    {"--force", NULL, RENDER | MAPS, take_force,
     "replaces maps that exist, or a JSON that is not a sheet's", NULL},
    {"--time", "T", RENDER, take_time, "one frame, at T seconds", "seconds, from 0 to 1000000"},
    {"--transparent", NULL, RENDER, take_transparent, "leaves the background out", NULL},
    {"--supersample", "N", RENDER, take_supersample, "averages N x N samples in a pixel (1)",
     "a whole number from 1 to 8"},
    {"--loop", NULL, RENDER, take_loop, "fades the end into the start, so that it has no jump",
     NULL},
    {"--pass", "NAME", RENDER, take_pass, "color, or to light it again: albedo, normal, depth",
     "color, albedo, normal or depth"},
    {"--depth-range", "N:F", RENDER, take_depths, "the distances of white and black in that depth",
     "NEAR:FAR with NEAR less than FAR, such as 4:8"},
    {"--sheet", NULL, RENDER, take_sheet, "all frames in one PNG, with a JSON beside it", NULL},
    {"--columns", "N", RENDER, take_columns, "of the sheet's grid (about as many as rows)",
     "a whole number from 1 to 16384"},
    {"--padding", "N", RENDER, take_padding, "clear pixels between the sheet's frames (0)",
     "a whole number from 0 to 256"},
    {"--trim", NULL, RENDER, take_trim, "packs the sheet without the frames' clear margins", NULL},
    {"--json", NULL, BENCH, take_json, "prints the figures as JSON", NULL},
    {"--grid", "CxR", MAPS, take_grid, "the image has frames, in C columns and R rows",
     "columns and rows, such as 4x4"},
    {"--bevel", "N", MAPS, take_bevel, "how far in the rounding goes, as a share of a frame (0.25)",
     "a number from 0 to 10"},
    {"--detail", "N", MAPS, take_detail, "how far brightness lifts the surface (0.5)",
     "a number from -10 to 10"},
    {0},
};
