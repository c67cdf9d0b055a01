#include <signal.h>

#include "app/commands.h"
#include "platform/headless.h"

static void on_print(void *unused, const char *text, size_t size) {
  (void)unused;
  fwrite(text, 1, size, stdout);
}

static void on_warning(void *unused, const char *message) { (void)unused, report(message); }

static int status_of(bool done) { return done ? EXIT_SUCCESS : EXIT_FAULT; }

static int run_scene(Runtime *runtime, const Options *options, Error *error) {
  if (!params_check_given(runtime, error)) return EXIT_WRONG_CALL;
  bool is_render = options->command == COMMAND_RENDER;
  return status_of((is_render ? render_command : bench_command)(runtime, options, error));
}

static int run_off_screen(Host *host, const Options *options, Error *error) {
  Headless *context = headless_open(error);
  Runtime *runtime = context ? runtime_open(host, options->input, error) : NULL;
  int status = runtime ? run_scene(runtime, options, error) : EXIT_FAULT;
  warden_renew();
  runtime_close(runtime);
  headless_close(context);
  return status;
}

static int run(Options *options, Error *error) {
  Host host;
  if (options->command == COMMAND_MAPS) return status_of(maps_command(options, error));
  if (options->command == COMMAND_NEW) return status_of(new_command(options, error));
  options->host.simd = getenv("SPRITEFX_SIMD");
  if (!host_init(&host, &options->host,
                 (Listener){.print = on_print, .warn = on_warning, .should_stop = warden_verdict},
                 error))
    return EXIT_FAULT;
  if (options->host.sandbox)
    warden_start(&host, options->time_limit > 0 ? options->time_limit : SANDBOX_SECONDS);
  int status = options->command == COMMAND_PLAY ? status_of(play_command(&host, options, error))
                                                : run_off_screen(&host, options, error);
  warden_forget_host();
  host_free(&host);
  return status;
}

// The first line goes out before the driver is loaded, in case that is what crashes.
static void print_version(void) {
  Error error;
  puts("spritefx " SPRITEFX_VERSION ", " LUA_RELEASE);
  fflush(stdout);
  Headless *context = headless_open(&error);
  if (context)
    printf("Renderer: %s\n", renderer_name());
  else
    printf("Renderer: none. %s\n", error.message);
  headless_close(context);
}

int main(int count, char **words) {
  Options options;
  Error error;
  signal(SIGXFSZ, SIG_IGN); // so that a file past its quota is an error, like a full disk
  if (count < 2) {
    options_print_usage(stderr);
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
    print_version();
  } else {
    int status = run(&options, &error);
    if (status != EXIT_SUCCESS) report(error.message);
    return status;
  }
  return EXIT_SUCCESS;
}
