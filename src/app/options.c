#include "app/options.h"

#include <string.h>

#include "app/export/sink.h"
#include "app/option_table.h"
#include "base/spelling.h"

typedef struct CommandName {
  const char *word, *usage, *help, *input;
} CommandName;

#define A_SCENE "a scene, such as examples/sparks.lua"

static const CommandName commands[COMMAND_HELP] = {
    {"a window", "SCENE.lua [options] [-- ARGS]", "play the scene in a window", A_SCENE},
    {"render", "render SCENE.lua -o OUT [options]", "write images or video, with no display",
     A_SCENE},
    {"bench", "bench SCENE.lua [options]", "time each stage of a frame", A_SCENE},
    {"maps", "maps IMAGE [options]", "normal and height maps for flat art", "an image or an atlas"},
    {"new", "new NAME", "a starter scene with editor support", "a folder: spritefx new demo"},
};

static void print_heading(FILE *file, unsigned applies) {
  const char *before = "\nOptions for ";
  for (Command command = 0; command < COMMAND_HELP; command++) {
    if (!(applies >> command & 1)) continue;
    fprintf(file, "%s%s", before, commands[command].word);
    applies &= ~(1U << command);
    before = applies & (applies - 1) ? ", " : " and ";
  }
  fputs(":\n", file);
}

static void print_commands(FILE *file) {
  fputs("spritefx: sprite effects, scripted in Lua\n\n", file);
  for (Command command = 0; command < COMMAND_HELP; command++)
    fprintf(file, "  spritefx %-35s%s\n", commands[command].usage, commands[command].help);
  fprintf(file, "  spritefx %-35s%s\n", "--help", "list every option");
  fprintf(file, "  spritefx %-35s%s\n", "--version", "name the version, Lua and the renderer");
}

static void print_first_steps(FILE *file) {
  fputs("\nTo start:\n"
        "  spritefx new demo       writes a small scene to edit\n"
        "  spritefx demo/main.lua  plays it, and shows each change as you save\n",
        file);
}

void options_print_usage(FILE *file) {
  print_commands(file);
  print_first_steps(file);
}

void options_print_help(FILE *file) {
  print_commands(file);
  for (const Option *option = known_options; option->name; option++) {
    if (option == known_options || option[-1].commands != option->commands)
      print_heading(file, option->commands);
    int width = fprintf(file, "  %s %s", option->name, option->value ? option->value : "");
    fprintf(file, "%*s%s\n", MAX(22 - width, 1), "", option->help);
  }
  print_first_steps(file);
}

static const Option *find_option(const char *word, Error *error) {
  char name[SPELLING_LONGEST];
  snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
  Spelling spelling = {.typed = strcmp(name, "-o") == 0 ? "--output" : name};
  for (const Option *option = known_options; option->name; option++) {
    if (strcmp(option->name, spelling.typed) == 0) return option;
    spelling_offer(&spelling, option->name);
  }
  fail(error, "there is no option '%s' (did you mean '%s'?)", name, spelling.nearest);
  return NULL;
}

// Moves `*words` on if the option's value is the next word.
static bool take_option(Options *options, char ***words, Error *error) {
  const Option *option = find_option(**words, error);
  if (!option) return false;
  if (!(option->commands >> options->command & 1))
    return fail(error, "%s does not apply to %s", option->name, commands[options->command].word);
  const char *joined = strchr(**words, '='), *value = joined ? joined + 1 : NULL;
  if (!option->value)
    return option->take(options, value) || fail(error, "%s takes no value", option->name);
  if (!value) value = *++*words;
  if (!value) return fail(error, "%s needs %s", option->name, option->wanted);
  return option->take(options, value) ||
         fail(error, "%s needs %s, not '%s'", option->name, option->wanted, value);
}

static Command command_named(const char *word) {
  Command command = COMMAND_HELP - 1;
  while (command != COMMAND_PLAY && strcmp(word, commands[command].word) != 0) command--;
  return command;
}

static bool take_input(Options *options, const char *word, Error *error) {
  if (!options->input) return (options->input = word);
  if (options->command > COMMAND_BENCH)
    return fail(error, "%s takes one name, and '%s' is a second", commands[options->command].word,
                word);
  if (options->command != COMMAND_PLAY || strchr(options->input, '.'))
    return fail(error, "'%s' is a second scene; arguments for the scene go after '--'", word);
  if (command_named(options->input) != COMMAND_PLAY)
    return fail(error, "'%s' must come first, before any option", options->input);
  Spelling spelling = {.typed = options->input};
  for (Command command = COMMAND_RENDER; command < COMMAND_HELP; command++)
    spelling_offer(&spelling, commands[command].word);
  return fail(error, "there is no command '%s' (did you mean '%s'?)", spelling.typed,
              spelling.nearest);
}

static bool check_render(const Options *options, Error *error) {
  const SheetSettings *layout = &options->layout;
  const Canvas *canvas = &options->canvas;
  if (!options->output) return fail(error, "render needs a file to write: -o picture.png");
  if (options->frames_given && options->time >= 0)
    return fail(error, "give --frames or --time, not both");
  if (options->loop && options->end_frame - options->first_frame < 2)
    return fail(error, "--loop needs several frames, such as --frames 0:60");
  if (!options->sheet && (layout->columns || layout->padding || layout->trim))
    return fail(error, "--columns, --padding and --trim go with --sheet");
  if (layout->trim && (layout->columns || !options->host.transparent))
    return fail(error, "--trim needs --transparent, and makes no grid for --columns");
  if (canvas->depth_range.min < canvas->depth_range.max && canvas->content != CONTENT_DEPTH)
    return fail(error, "--depth-range goes with --pass depth");
  if (MAX(options->host.width, options->host.height) * canvas->supersample > IMAGE_SIDE_MAX)
    return fail(error, "--size times --supersample can be at most %d a side", IMAGE_SIDE_MAX);
  return sink_check(options, error);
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
                   .end_frame = command == COMMAND_BENCH ? 240 : 1,
                   .recipe = MAP_RECIPE_DEFAULTS,
                   .grid = {1, 1}};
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
                         : take_input(options, *words, error)))
      return false;
  }
  options->host.arguments = words < end ? words + 1 : end;
  options->host.argument_count = (int)(end - options->host.arguments);
  if (!options->input || !*options->input)
    return fail(error, "name %s", commands[options->command].input);
  if (options->time_limit > 0 && !options->host.sandbox)
    return fail(error, "--time-limit goes with --sandbox");
  return options->command != COMMAND_RENDER || check_render(options, error);
}
