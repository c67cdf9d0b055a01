#include "image/image_file.h"
#include "image/normals.h"
#include "lua/bindings/bindings.h"
#include "lua/loader.h"
#include "lua/sandbox.h"

Image *fill_image_handle(lua_State *L, int index, Image *image, const Error *error) {
  if (!handle_fill(L, index, image)) raise_failure(L, error);
  // Lua sees only the handle, and would otherwise let the pixels pile up.
  if (lua_gc(L, LUA_GCISRUNNING) == 1)
    lua_gc(L, LUA_GCSTEP, (int)(image_row_size(image) * (size_t)image->height / 1024));
  return image;
}

Image *load_image_at(lua_State *L, const char *path) {
  Error error;
  Image *image = image_cache_load(&runtime_of(L)->host->images, path, &error);
  if (!image) raise_failure(L, &error);
  return image;
}

Image *load_scene_image(lua_State *L, int index) {
  Image *image = load_image_at(L, push_watched_path(L, index));
  lua_pop(L, 1);
  return image;
}

static Image *push_blank(lua_State *L, int width, int height, int bits) {
  Error error;
  push_empty_handle(L, &image_class);
  return fill_image_handle(L, lua_gettop(L), image_create(width, height, bits, &error), &error);
}

// The values from `first` to the top of the stack: a colour, a grey, or r, g, b[, a].
static Color color_from_values(const Access *access, int first) {
  lua_State *L = access->L;
  int count = lua_gettop(L) - first + 1;
  if (lua_type(L, first) != LUA_TNUMBER) return read_color(access, first);
  float c[4] = {0, 0, 0, 1};
  for (int i = 0; i < MIN(count, 4); i++) c[i] = read_number(access, first + i);
  if (count <= 2) return (Color){c[0], c[0], c[0], count == 2 ? c[1] : 1};
  return (Color){c[0], c[1], c[2], c[3]};
}

static void paint_with(const Access *access, Image *image, int function) {
  lua_State *L = access->L;
  if (!lua_isfunction(L, function)) reject(access, function, "a function of x and y");
  int top = lua_gettop(L);
  for (int y = 0; y < image->height; y++) {
    for (int x = 0; x < image->width; x++) {
      lua_pushvalue(L, function);
      lua_pushinteger(L, x);
      lua_pushinteger(L, y);
      lua_call(L, 2, LUA_MULTRET);
      luaL_checkstack(L, LUA_MINSTACK, NULL);
      if (!lua_isnoneornil(L, top + 1)) image_set(image, x, y, color_from_values(access, top + 1));
      lua_settop(L, top);
    }
  }
}

typedef struct Recipe {
  int width, height, bits, paint;
  OptionalColor color;
} Recipe;

static const Property recipe_keys[] = {
    {"width", &type_integer, offsetof(Recipe, width), BETWEEN(1, IMAGE_SIDE_MAX)},
    {"height", &type_integer, offsetof(Recipe, height), BETWEEN(1, IMAGE_SIDE_MAX)},
    {"bits", &type_integer, offsetof(Recipe, bits), BETWEEN(8, 16)},
    {"color", &type_optional_color, offsetof(Recipe, color), .mutability = CHANGEABLE},
    {"paint", &type_stack_index, offsetof(Recipe, paint), .mutability = CHANGEABLE},
    {0},
};

static int copy_of_file(lua_State *L) {
  Image *file = load_scene_image(L, 1);
  push_object(L, &image_class, file); // keeps it while the copy is made
  image_paste(push_blank(L, file->width, file->height, MIN(file->bits, 16)), file, 0, 0);
  return 1;
}

static int new_image(lua_State *L) {
  if (lua_type(L, 1) == LUA_TSTRING) return copy_of_file(L);
  Recipe recipe = {.bits = 16};
  read_keys(L, 1, "image", recipe_keys, &recipe, true);
  if (!recipe.width) raise_at_caller(L, "fx.image needs a 'width', or a file's name");
  if (recipe.bits % 8) raise_at_caller(L, "image 'bits': expected 8 or 16, got %d", recipe.bits);
  Image *image =
      push_blank(L, recipe.width, recipe.height ? recipe.height : recipe.width, recipe.bits);
  if (recipe.color.given)
    image_fill(image, (Rect){0, 0, image->width, image->height}, recipe.color.color);
  if (recipe.paint) paint_with(ARGUMENT(L, "image", "paint"), image, recipe.paint);
  return 1;
}

static int return_self(lua_State *L) {
  lua_settop(L, 1);
  return 1;
}

static Rect pixel_argument(lua_State *L, const Image *image, const char *function) {
  Rect pixel = {read_integer(ARGUMENT(L, function, "x"), 2),
                read_integer(ARGUMENT(L, function, "y"), 3), 1, 1};
  if (!image_contains(image, pixel))
    raise_at_caller(L, "%s: (%d, %d) is outside the %d x %d image, whose first pixel is (0, 0)",
                    function, pixel.x, pixel.y, image->width, image->height);
  return pixel;
}

static Rect rect_argument(lua_State *L, int first, const char *function) {
  return (Rect){read_integer(ARGUMENT(L, function, "x"), first),
                read_integer(ARGUMENT(L, function, "y"), first + 1),
                read_integer(ARGUMENT(L, function, "width", BETWEEN(0, 1e9)), first + 2),
                read_integer(ARGUMENT(L, function, "height", BETWEEN(0, 1e9)), first + 3)};
}

static int get_pixel(lua_State *L) {
  const Image *image = check_self(L, &image_class);
  Rect at = pixel_argument(L, image, "image:get_pixel");
  Pixel p = image_pixel(image, at.x, at.y);
  const uint16_t channels[] = {p.r, p.g, p.b, p.a};
  for (int i = 0; i < 4; i++) lua_pushnumber(L, channels[i] / 65535.0);
  return 4;
}

static int sample(lua_State *L) {
  lua_pushnumber(L, image_sample(check_self(L, &image_class), (float)luaL_checknumber(L, 2),
                                 (float)luaL_checknumber(L, 3)));
  return 1;
}

static int set_pixel(lua_State *L) {
  Image *image = check_self(L, &image_class);
  Rect at = pixel_argument(L, image, "image:set_pixel");
  image_set(image, at.x, at.y, color_from_values(ARGUMENT(L, "image:set_pixel", "color"), 4));
  return return_self(L);
}

static int fill(lua_State *L) {
  Image *image = check_self(L, &image_class);
  Color color = read_color(ARGUMENT(L, "image:fill", "color"), 2);
  Rect whole = {0, 0, image->width, image->height};
  image_fill(image, lua_isnone(L, 3) ? whole : rect_argument(L, 3, "image:fill"), color);
  return return_self(L);
}

static int paint(lua_State *L) {
  paint_with(ARGUMENT(L, "image:paint", "function"), check_self(L, &image_class), 2);
  return return_self(L);
}

static int paste(lua_State *L) {
  Image *image = check_self(L, &image_class), *source;
  type_object.read(ARGUMENT(L, "image:paste", "source", .of = &image_class), 2, &source);
  image_paste(image, source, read_integer(ARGUMENT(L, "image:paste", "x"), 3),
              read_integer(ARGUMENT(L, "image:paste", "y"), 4));
  return return_self(L);
}

static int crop(lua_State *L) {
  const Image *image = check_self(L, &image_class);
  Rect rect = rect_argument(L, 2, "image:crop");
  image_paste(push_blank(L, rect.width, rect.height, image->bits), image, -rect.x, -rect.y);
  return 1;
}

static int normals(lua_State *L) {
  const Image *heights = check_self(L, &image_class);
  float depth = read_number(ARGUMENT(L, "image:normals", "depth", BETWEEN(-1e6, 1e6)), 2);
  Slopes slopes = {0, depth * (float)heights->width, depth * (float)heights->width,
                   lua_toboolean(L, 3) ? WRAP_REPEAT : WRAP_CLAMP, heights->bits == 8};
  Error error;
  push_empty_handle(L, &image_class);
  fill_image_handle(L, lua_gettop(L), image_normals(heights, slopes, &error), &error);
  return 1;
}

static int convert(lua_State *L) {
  const Image *image = check_self(L, &image_class);
  int bits = read_integer(ARGUMENT(L, "image:convert", "bits"), 2);
  if (bits != 8 && bits != 16) reject(ARGUMENT(L, "image:convert", "bits"), 2, "8 or 16");
  image_paste(push_blank(L, image->width, image->height, bits), image, 0, 0);
  return 1;
}

void save_scene_image(lua_State *L, const Image *image, const char *path) {
  Error error;
  sandbox_check_writing(L, path);
  if (!runtime_of(L)->host->muted && !image_save(image, path, &error)) raise_failure(L, &error);
  watch_forgive(&runtime_of(L)->host->watch, path);
}

static int save(lua_State *L) {
  save_scene_image(L, check_self(L, &image_class), push_scene_path(L, 2));
  return return_self(L);
}

static const Property properties[] = {
    {"width", &type_integer, offsetof(Image, width), .mutability = FIXED, .help = "In pixels."},
    {"height", &type_integer, offsetof(Image, height), .mutability = FIXED, .help = "In pixels."},
    {"bits", &type_integer, offsetof(Image, bits), .mutability = FIXED,
     .help = "8 or 16, for each channel."},
    {0},
};

static const Binding methods[] = {
    {"get_pixel", get_pixel, "x, y", "Gives r, g, b and a. The top left pixel is (0, 0).", 4},
    {"sample", sample, "x, y",
     "The red channel between pixels, mirrored past the edges. It compiles in rules.", 0},
    {"set_pixel", set_pixel, "x, y, ...", "Takes a colour, grey[, a] or r, g, b[, a].", 0},
    {"paint", paint, "f", "Sets each pixel to what f(x, y) returns; nil leaves it.", 0},
    {"fill", fill, "color, x, y, width, height", "Fills a rectangle, or the whole image.", 0},
    {"paste", paste, "source, x, y", "Copies another image in, alpha and all.", 0},
    {"crop", crop, "x, y, width, height", "A new image of a rectangle.", 0},
    {"convert", convert, "bits", "A copy with 8 or 16 bits a channel.", 0},
    {"normals", normals, "depth, wrap",
     "The normal map of these heights, whose range is `depth` times the width.", 0},
    {"save", save, "path", "Writes a PNG.", 0},
    {0},
};

const Class image_class = {.name = "image",
                           .help = "Pixels to edit. Textures made of it show every change.",
                           .lifetime = LIVES_WHILE_USED,
                           .properties = properties,
                           .methods = methods};

const Binding image_functions[] = {
    {"image", new_image, "source",
     "Loads a file, or makes an image from {width, height, bits, color, paint}.", 0},
    {0}};
