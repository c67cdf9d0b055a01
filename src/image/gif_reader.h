// GIF through giflib. Each frame is put together whole, as a browser would show it.
#pragma once

#include "base/file.h"
#include "image/image.h"

bool is_gif(Bytes bytes);
// The first frame, with the others linked to it.
Image *gif_decode(Bytes bytes, Error *error);
