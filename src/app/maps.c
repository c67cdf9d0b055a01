// spritefx maps: height, normal and back maps for flat art, as files beside it.
#include "app/commands.h"
#include "app/export/guard.h"
#include "base/text.h"
#include "image/image_file.h"

static bool add_atlas(Texture *art, const char *path, Error *error) {
  Atlas atlas = {0};
  char *page = atlas_load(&atlas, path, error) ? path_of_companion(path, atlas.image) : NULL;
  Image *image = page ? image_load(page, error) : NULL;
  bool done = image && texture_add_atlas(art, image, &atlas, error);
  if (page && !done) fail_within(error, "%s", path);
  release(image);
  free(page);
  atlas_free(&atlas);
  return done;
}

static bool load_art(Texture *art, const Options *options, Error *error) {
  if (is_atlas_file(options->input))
    return options->grid[0] * options->grid[1] == 1
               ? add_atlas(art, options->input, error)
               : fail(error, "an atlas has its own frames, and takes no --grid");
  art->settings.grid[0] = options->grid[0], art->settings.grid[1] = options->grid[1];
  Image *image = image_load(options->input, error);
  bool done = image && texture_add_grid(art, image, NULL, error);
  release(image);
  return done;
}

// An animated GIF gives an image for each frame.
static char *name_of(const Options *options, const MadeMaps *made, int map, size_t page) {
  static const char *const kinds[] = {"height", "normal", "back"};
  Text ending = {0};
  text_format(&ending, "_%s", kinds[map]);
  if (made->maps[map]->images.count > 1) text_format(&ending, "_%04zu", page);
  text_add(&ending, ".png");
  const char *given = options->output ? options->output : options->input;
  bool is_stem = options->output && *path_name(given) && !path_has_extension(given, "png");
  Text whole = {0};
  text_format(&whole, "%s%s", given,
              is_stem             ? ".png"
              : *path_name(given) ? ""
                                  : path_name(options->input));
  char *name = path_with_ending(whole.items, ending.items);
  array_free(&ending), array_free(&whole);
  return name;
}

// Maps of that name may have been painted by hand.
static bool may_replace(const char *name, const Image *image, Error *error) {
  if (!file_stamp(name).inode) return true;
  Image *old = image_load(name, error);
  bool same = old && image_equals(old, image);
  release(old);
  return same ||
         fail(error, "'%s' exists; give --force to replace it, or -o for another name", name);
}

static bool save(const char *name, const Image *image, Error *error) {
  guard_files(name, NULL);
  return image_save(image, name, error) && puts(name) >= 0;
}

static bool each_file(const Options *options, const MadeMaps *made,
                      bool (*act)(const char *, const Image *, Error *), Error *error) {
  bool done = true;
  for (int map = 0; map < MADE_COUNT; map++) {
    for (size_t page = 0; done && page < made->maps[map]->images.count; page++) {
      char *name = name_of(options, made, map, page);
      done = act(name, made->maps[map]->images.items[page], error);
      free(name);
    }
  }
  return done;
}

bool maps_command(const Options *options, Error *error) {
  Texture *art = texture_create();
  MadeMaps made = {0};
  bool done = load_art(art, options, error) && maps_make(art, options->recipe, &made, error) &&
              (options->force || each_file(options, &made, may_replace, error)) &&
              each_file(options, &made, save, error);
  if (done) printf("depth = %.3g\n", made.depth);
  for (int map = 0; map < MADE_COUNT; map++) release(made.maps[map]);
  release(art);
  return done;
}
