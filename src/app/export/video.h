// Video, by piping frames to ffmpeg.
#pragma once

#include "app/options.h"
#include "platform/process.h"

bool is_video_name(const char *path);
bool video_check(const Options *options, Error *error);

bool video_start(Process *encoder, const Options *options, Error *error);
bool video_take(Process *encoder, const Image *frame, Error *error);
// If the frames are not `good`, no file is left and `error` is not touched.
bool video_finish(Process *encoder, const char *path, bool good, Error *error);
