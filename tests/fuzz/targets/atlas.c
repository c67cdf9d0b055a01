// An atlas of either format, and all that is then done with its frames and tags.
#include "fuzz.h"
#include "scene/clip.h"

static void play_all(const Texture *texture) {
  Error error;
  ClipNames names = clip_names(texture);
  array_each(name, &names) {
    Clip *clip = clip_create(texture, *name, 0.1, &error);
    if (!clip) abort();
    for (int loops = 0; loops < 2; loops++)
      if ((size_t)clip_frame_at(clip, 12.3, loops) >= texture->frames.count) abort();
    release(clip);
  }
  clip_names_free(&names);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Bytes text = as_text(data, size);
  Atlas atlas = {0};
  Error error;
  Image *page = image_create(64, 64, 8, &error);
  Texture *texture = texture_create();
  if (atlas_parse(&atlas, text, &error) && texture_add_atlas(texture, page, &atlas, &error)) {
    array_each(frame, &texture->frames) {
      for (int at = 0; at < 1024; at++)
        texture_pixel(texture, frame, at % 32 * 3 % frame->cut.width,
                      at / 32 * 3 % frame->cut.height);
    }
    texture_find_frame(texture, "a");
    play_all(texture);
  }
  release(texture), release(page);
  atlas_free(&atlas);
  free(text.data);
  return 0;
}
