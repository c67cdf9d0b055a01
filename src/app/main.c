#include "app/commands.h"
#include "platform/headless.h"

static void report(const char *message) {
  fflush(stdout);
  fprintf(stderr, "spritefx: %s\n", message);
}

static bool run_off_screen(Host *host, const Options *options, Error *error) {
  Headless *context = headless_open(error);
  Runtime *runtime = context ? runtime_open(host, options->scene, error) : NULL;
  bool done = runtime && (options->command == COMMAND_RENDER ? render_command : bench_command)(
                             runtime, options, error);
  runtime_close(runtime);
  headless_close(context);
  return done;
}

static bool run(Options *options, Error *error) {
  Host host;
  options->host.warn = report;
  options->host.simd = getenv("SPRITEFX_SIMD");
  if (!host_init(&host, &options->host, error)) return false;
  bool done =
      (options->command == COMMAND_PLAY ? play_command : run_off_screen)(&host, options, error);
  host_free(&host);
  return done;
}

int main(int count, char **words) {
  Options options;
  Error error;
  if (count < 2) {
    options_print_help(stderr);
    return EXIT_WRONG_CALL;
  }
  if (!options_parse(&options, count, words, &error)) {
    report(error.message);
    fputs("Try 'spritefx --help'.\n", stderr);
    return EXIT_WRONG_CALL;
  }
  if (options.command == COMMAND_HELP) {
    options_print_help(stdout);
  } else if (options.command == COMMAND_VERSION) {
    puts("spritefx " SPRITEFX_VERSION ", " LUA_RELEASE);
  } else if (!run(&options, &error)) {
    report(error.message);
    return EXIT_FAULT;
  }
  return EXIT_SUCCESS;
}
