// The command line.
#pragma once

#include <stdio.h>

#include "image/sheet.h"
#include "lua/host.h"
#include "render/canvas.h"
#include "scene/made_maps.h"

enum { EXIT_FAULT = 1, EXIT_WRONG_CALL = 2 };

typedef enum Command {
  COMMAND_PLAY,
  COMMAND_RENDER,
  COMMAND_BENCH,
  COMMAND_MAPS,
  COMMAND_NEW,
  COMMAND_HELP,
  COMMAND_VERSION,
} Command;

typedef struct Options {
  Command command;
  const char *input, *output;
  HostSettings host;
  long first_frame, end_frame;
  bool frames_given, json, headless;
  double time_limit; // of a sandbox; zero unless given
  // For render.
  double time;   // negative unless given
  Canvas canvas; // but for what the host's settings say
  SheetSettings layout;
  bool sheet, loop;
  // For maps.
  MapRecipe recipe;
  int grid[2];
  bool force;
} Options;

// `words` ends with NULL, as main's do.
bool options_parse(Options *options, int count, char **words, Error *error);
// The commands and how to start; the help has every option too. cmake/PackageManual.cmake makes
// the man page of the help, and relies on its layout.
void options_print_usage(FILE *file);
void options_print_help(FILE *file);
