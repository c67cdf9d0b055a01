#include "app/options.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "app/output_name.h"
#include "base/spelling.h"

enum { PLAY = 1 << COMMAND_PLAY, RENDER = 1 << COMMAND_RENDER, BENCH = 1 << COMMAND_BENCH };
enum { ANY = PLAY | RENDER | BENCH, FRAME_MAX = 100000000 };

static const char *const command_names[] = {"a window", "render", "bench"};

typedef struct Option {
  const char *name, *value; // `value` is NULL for a switch
  unsigned commands;
  bool (*take)(Options *options, const char *text);
  const char *help, *wanted;
} Option;

// Reads digits up to `end`, and moves `*text` past them.
static bool whole_number(const char **text, char end, long least, long most, long *number) {
  char *rest;
  errno = 0;
  *number = strtol(*text, &rest, 10);
  bool done = rest != *text && *rest == end && !errno && *number >= least && *number <= most;
  *text = rest + (*rest != '\0');
  return done;
}

static bool real_number(const char *text, double least, double most, double *number) {
  char *rest;
  *number = strtod(text, &rest);
  return rest != text && !*rest && *number >= least && *number <= most;
}

static bool take_size(Options *options, const char *text) {
  long width = 0, height = 0;
  bool done = whole_number(&text, 'x', 1, IMAGE_SIDE_MAX, &width) &&
              whole_number(&text, '\0', 1, IMAGE_SIDE_MAX, &height);
  options->host.width = (int)width;
  options->host.height = (int)height;
  return done;
}

static bool take_seed(Options *options, const char *text) {
  long seed;
  bool done = whole_number(&text, '\0', INT32_MIN, UINT32_MAX, &seed);
  options->host.seed = (uint32_t)seed;
  return done;
}

static bool take_threads(Options *options, const char *text) {
  long threads;
  bool done = whole_number(&text, '\0', 1, WORKERS_MAX, &threads);
  options->host.threads = (int)threads;
  return done;
}

static bool take_frames(Options *options, const char *text) {
  options->frames_given = true;
  return whole_number(&text, ':', 0, FRAME_MAX, &options->first_frame) &&
         whole_number(&text, '\0', options->first_frame + 1, FRAME_MAX, &options->end_frame);
}

static bool take_fps(Options *o, const char *text) {
  return real_number(text, 1e-3, 1e5, &o->host.fps);
}
static bool take_time(Options *o, const char *text) { return real_number(text, 0, 1e6, &o->time); }
static bool take_output(Options *o, const char *text) { return *(o->output = text); }
static bool take_json(Options *o, const char *text) { return o->json = !text; }
static bool take_transparent(Options *o, const char *text) { return o->host.transparent = !text; }

static bool take_headless(Options *o, const char *text) { return o->headless = !text; }

static bool take_assignment(Options *options, const char *text) {
  HostSettings *host = &options->host;
  if (*text == '=' || !strchr(text, '=') || host->assignment_count == ASSIGNMENTS_MAX) return false;
  host->assignments[host->assignment_count++] = text;
  return true;
}

static const Option known_options[] = {
    {"--size", "WxH", ANY, take_size, "the picture's size (1280x720)",
     "a size such as 1280x720, at most 16384 a side"},
    {"--seed", "N", ANY, take_seed, "seeds math.random and the emitters (0)",
     "a whole number of at most 32 bits"},
    {"--threads", "N", ANY, take_threads, "threads for particles (one a processor)",
     "a whole number from 1 to 256"},
    {"--set", "NAME=VALUE", ANY, take_assignment, "gives an fx.param its value", "NAME=VALUE"},
    {"--headless", NULL, PLAY, take_headless, "plays without a window, until the input ends", NULL},
    {"--output", "OUT", RENDER, take_output, "or -o: a.png, or a_%04d.png for several frames",
     "a file's name"},
    {"--fps", "N", RENDER | BENCH, take_fps, "steps a second (60)",
     "a number from 0.001 to 100000"},
    {"--frames", "A:B", RENDER | BENCH, take_frames,
     "frames A up to but not B (render 0:1, bench 120:240)",
     "A:B with A less than B, such as 0:60"},
    {"--time", "T", RENDER, take_time, "one frame, at T seconds", "seconds, from 0 to 1000000"},
    {"--transparent", NULL, RENDER, take_transparent, "leaves the background out", NULL},
    {"--json", NULL, BENCH, take_json, "prints the figures as JSON", NULL},
};

void options_print_help(FILE *file) {
  fputs("spritefx: sprite effects, scripted in Lua\n\n"
        "  spritefx SCENE.lua [options] [-- ARGS]       play the scene in a window\n"
        "  spritefx render SCENE.lua -o OUT [options]   write images; needs no display\n"
        "  spritefx bench SCENE.lua [options]           time each stage of a frame\n"
        "  spritefx --help | --version\n\nOptions:\n",
        file);
  for (const Option *option = known_options; option < known_options + COUNT_OF(known_options);
       option++) {
    int width = fprintf(file, "  %s %s", option->name, option->value ? option->value : "");
    fprintf(file, "%*s%s\n", MAX(20 - width, 1), "", option->help);
  }
}

static const Option *find_option(const char *word, Error *error) {
  char name[SPELLING_LONGEST];
  snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
  Spelling spelling = {.typed = strcmp(name, "-o") == 0 ? "--output" : name};
  for (size_t i = 0; i < COUNT_OF(known_options); i++) {
    if (strcmp(known_options[i].name, spelling.typed) == 0) return &known_options[i];
    spelling_offer(&spelling, known_options[i].name);
  }
  fail(error, "there is no option '%s' (did you mean '%s'?)", name, spelling.nearest);
  return NULL;
}

// Moves `*words` on if the option's value is the next word.
static bool take_option(Options *options, char ***words, Error *error) {
  const Option *option = find_option(**words, error);
  if (!option) return false;
  if (!(option->commands >> options->command & 1))
    return fail(error, "%s does not apply to %s", option->name, command_names[options->command]);
  const char *joined = strchr(**words, '='), *value = joined ? joined + 1 : NULL;
  if (!option->value)
    return option->take(options, value) || fail(error, "%s takes no value", option->name);
  if (!value) value = *++*words;
  if (!value) return fail(error, "%s needs %s", option->name, option->wanted);
  return option->take(options, value) ||
         fail(error, "%s needs %s, not '%s'", option->name, option->wanted, value);
}

static Command command_named(const char *word) {
  if (strcmp(word, "render") == 0) return COMMAND_RENDER;
  return strcmp(word, "bench") == 0 ? COMMAND_BENCH : COMMAND_PLAY;
}

static bool take_scene(Options *options, const char *word, Error *error) {
  if (!options->scene) return (options->scene = word);
  if (options->command != COMMAND_PLAY || strchr(options->scene, '.'))
    return fail(error, "'%s' is a second scene; arguments for the scene go after '--'", word);
  if (command_named(options->scene) != COMMAND_PLAY)
    return fail(error, "'%s' must come first, before any option", options->scene);
  Spelling spelling = {.typed = options->scene};
  spelling_offer(&spelling, "render");
  spelling_offer(&spelling, "bench");
  return fail(error, "there is no command '%s' (did you mean '%s'?)", spelling.typed,
              spelling.nearest);
}

static bool check_render(const Options *options, Error *error) {
  if (!options->output) return fail(error, "render needs a file to write: -o picture.png");
  if (options->frames_given && options->time >= 0)
    return fail(error, "give --frames or --time, not both");
  return output_name_check(options->output, options->end_frame - options->first_frame, error);
}

static Options defaults_for(Command command) {
  return (Options){.command = command,
                   .host = {.width = 1280,
                            .height = 720,
                            .threads = workers_available(),
                            .fps = 60,
                            .live = command == COMMAND_PLAY},
                   .time = -1,
                   .first_frame = command == COMMAND_BENCH ? 120 : 0,
                   .end_frame = command == COMMAND_BENCH ? 240 : 1};
}

bool options_parse(Options *options, int count, char **words, Error *error) {
  char **end = words + count;
  *options = defaults_for(count > 1 ? command_named(words[1]) : COMMAND_PLAY);
  for (words += options->command == COMMAND_PLAY ? 1 : 2; words < end; words++) {
    if (strcmp(*words, "--") == 0) break;
    bool wants_help = strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0;
    if (wants_help || strcmp(*words, "--version") == 0) {
      options->command = wants_help ? COMMAND_HELP : COMMAND_VERSION;
      return true;
    }
    if (!(**words == '-' ? take_option(options, &words, error)
                         : take_scene(options, *words, error)))
      return false;
  }
  options->host.arguments = words < end ? words + 1 : end;
  options->host.argument_count = (int)(end - options->host.arguments);
  if (!options->scene) return fail(error, "name a scene, such as examples/sparks.lua");
  return options->command != COMMAND_RENDER || check_render(options, error);
}
