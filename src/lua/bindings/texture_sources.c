#include "lua/bindings/texture_sources.h"

#include "lua/bindings/bindings.h"
#include "lua/loader.h"

static void empty(void *atlas) { atlas_free(atlas); }

// The stack keeps it.
static const Atlas *push_atlas(lua_State *L, const char *path) {
  Atlas *atlas = push_scratch(L, sizeof(Atlas), empty);
  Error error;
  if (!atlas_load(atlas, path, &error)) raise_failure(L, &error);
  return atlas;
}

// With no `image`, it is the one that the atlas names.
static void add_atlas(lua_State *L, Texture *texture, const char *path, Image *image) {
  const Listener *listener = &runtime_of(L)->host->listener;
  const Atlas *atlas = push_atlas(L, path);
  Error error;
  if (!image)
    image = image_cache_load(&runtime_of(L)->host->images,
                             watched(L, push_and_free(L, path_of_companion(path, atlas->image))),
                             &error);
  if (!image || !texture_add_atlas(texture, image, atlas, &error))
    raise_at_caller(L, "%s: %s", path, error.message);
  if (!atlas->width || (atlas->width == image->width && atlas->height == image->height)) return;
  fail(&error, "%s was made for an image of %d x %d, and is cutting one of %d x %d", path,
       atlas->width, atlas->height, image->width, image->height);
  listener->warn(listener->context, error.message);
}

static void add_rectangle(lua_State *L, Texture *texture, Image *image, int index) {
  const Access *access = ARGUMENT(L, "texture", "frames");
  if (!lua_istable(L, index) || lua_rawlen(L, index) != 4)
    reject(access, index, "{x, y, width, height} for each frame");
  check_keys(access, index, (const char *const[]){"name", "duration", NULL});
  int n[4];
  for (int i = 0; i < 4; i++) n[i] = read_integer(access, push_entry(L, index, i + 1));
  TextureFrame frame = {image, .cut = cut_of_rect((Rect){n[0], n[1], n[2], n[3]})};
  type_text.read(access, push_field(L, index, "name"), &frame.name);
  type_number_or_off.read(ARGUMENT(L, "frame", "duration", BETWEEN(0, 1e6)),
                          push_field(L, index, "duration"), &frame.duration);
  Error error;
  if (!texture_add_frame(texture, frame, &error)) reject_because(access, "%s", error.message);
}

static void add_frames(lua_State *L, Texture *texture, Image *image, int frames) {
  const Texture *model = to_object(L, frames, &texture_class);
  Error error;
  if (model && !texture_add_alike(texture, image, model, &error))
    reject_because(ARGUMENT(L, "texture", "frames"), "%s", error.message);
  if (lua_type(L, frames) == LUA_TSTRING)
    add_atlas(L, texture, push_watched_path(L, frames), image);
  for (int i = 1, top = lua_gettop(L); lua_istable(L, frames) && i <= (int)lua_rawlen(L, frames);
       i++) {
    add_rectangle(L, texture, image, push_entry(L, frames, i));
    lua_settop(L, top);
  }
}

static Image *image_argument(const Access *access, int source) {
  lua_State *L = access->L;
  Image *image = to_object(L, source, &image_class);
  if (!image && lua_istable(L, source) && lua_rawlen(L, source))
    reject_because(
        access, "a source and its keys go apart, as in fx.texture(\"a.png\", { grid = { 4, 4 } })");
  if (!image) reject(access, source, "a file's name, an fx.image or a list of those");
  return image;
}

void texture_add_source(const Access *access, Texture *texture, int source, int frames) {
  lua_State *L = access->L;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  const char *path = lua_type(L, source) == LUA_TSTRING ? push_watched_path(L, source) : NULL;
  if (path && is_atlas_file(path)) {
    if (!lua_isnil(L, frames) || texture->settings.grid[0] * texture->settings.grid[1] > 1)
      reject_because(access, "an atlas has its own frames, and takes no 'grid' or 'frames'");
    return add_atlas(L, texture, path, NULL);
  }
  Image *image = path ? load_image_at(L, path) : image_argument(access, source);
  if (!lua_isnil(L, frames)) return add_frames(L, texture, image, frames);
  Error error;
  if (!texture_add_grid(texture, image, path ? push_and_free(L, path_stem(path)) : NULL, &error))
    raise_failure(L, &error);
}
