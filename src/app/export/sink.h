// Where rendered frames go: numbered PNGs, a sheet, a GIF or a video, by the output's name.
#pragma once

#include "app/options.h"
#include "platform/process.h"

typedef enum SinkKind { SINK_IMAGES, SINK_SHEET, SINK_GIF, SINK_VIDEO, SINK_UNKNOWN } SinkKind;

typedef struct Sink {
  const Options *options;
  SinkKind kind;
  Spool spool;     // of a sheet or a GIF, which need all their frames before they can start
  Process encoder; // of a video
} Sink;

// Whether the options can be met, without looking at any file.
bool sink_check(const Options *options, Error *error);
// Finds out what it can before the time to render has been spent.
bool sink_open(Sink *sink, const Options *options, Error *error);
bool sink_take(Sink *sink, const Image *frame, long number, Error *error);
// After a successful open. If the frames are not `good`, nothing more is written.
bool sink_close(Sink *sink, bool good, Error *error);
