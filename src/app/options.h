// The command line.
#pragma once

#include <stdio.h>

#include "lua/host.h"

enum { EXIT_FAULT = 1, EXIT_WRONG_CALL = 2 };

typedef enum Command {
  COMMAND_PLAY,
  COMMAND_RENDER,
  COMMAND_BENCH,
  COMMAND_HELP,
  COMMAND_VERSION,
} Command;

typedef struct Options {
  Command command;
  const char *scene, *output;
  HostSettings host;
  double time; // negative unless given
  long first_frame, end_frame;
  bool frames_given, json, headless;
} Options;

bool options_parse(Options *options, int count, char **words, Error *error);
void options_print_help(FILE *file);
