// A texture is a list of frames, each a rectangle of an image, and the way to read them.
#pragma once

#include "base/memory.h"
#include "image/atlas.h"

typedef enum Filter { FILTER_LINEAR, FILTER_NEAREST, FILTER_COUNT } Filter;

// What a texture's numbers mean to a material. One texture can serve in several.
typedef enum TextureRole {
  ROLE_LINEAR_COLOR,
  ROLE_SRGB_COLOR,
  ROLE_NORMALS,
  ROLE_HEIGHTS,
  ROLE_MASK, // see render/mask_copy.h
  ROLE_COUNT,
} TextureRole;

typedef struct OptionalColor {
  bool given;
  Color color;
} OptionalColor;

typedef struct TextureSettings {
  Filter filter;
  Wrap wrap;
  OptionalColor key;
  bool invert, flip_green;
  int grid[2];
} TextureSettings;

typedef struct TextureFrame {
  Image *image;
  Cut cut;
  char *name;     // may be NULL
  float duration; // in seconds; zero if it has none
} TextureFrame;

typedef struct Texture {
  Shared shared;
  TextureSettings settings;
  Array(TextureFrame) frames;
  Array(Image *) images;
  Array(AtlasTag) tags;
  size_t area; // of all its frames
  bool is_from_atlas, has_square_frames;
  uint64_t changes;
  Shared *copies[ROLE_COUNT]; // the renderer's, which go when the texture does
} Texture;

Texture *texture_create(void);
Texture *texture_of_image(Image *image);
void texture_change(Texture *texture, const TextureSettings *settings);

// The frame is borrowed.
bool texture_add_frame(Texture *texture, TextureFrame frame, Error *error);
bool texture_add_atlas(Texture *texture, Image *image, const Atlas *atlas, Error *error);
// Cuts the image as `model` cuts its own, which must be one of the same size.
bool texture_add_alike(Texture *texture, Image *image, const Texture *model, Error *error);
void texture_copy_tags(Texture *texture, const Texture *model);
// Cuts by the settings' grid, row by row. Where that does not divide the image, the cells keep one
// size and start on the nearest pixel. An animated file gives each of its frames in turn.
bool texture_add_grid(Texture *texture, Image *image, const char *name, Error *error);

// Without an extension such as ".png", which packers often leave on.
size_t frame_name_length(const char *name);
// Counts from 1; zero if there is no such frame.
int texture_find_frame(const Texture *texture, const char *name);
// Differs after any change to the texture's pixels.
uint64_t texture_version(const Texture *texture);
// Whether they have the same frames, settings and version. Either may be NULL.
bool texture_equals(const Texture *a, const Texture *b);
// With the colour key, `invert` and `flip_green` applied.
Pixel texture_pixel(const Texture *texture, const TextureFrame *frame, int x, int y);
// The same for a colour map, in linear light, which an HDR image does not stop at white.
Color texture_light(const Texture *texture, const TextureFrame *frame, int x, int y);
