#include "base/file.h"
#include "lua/bindings/bindings.h"
#include "lua/bindings/texture_sources.h"
#include "lua/frozen.h"
#include "lua/loader.h"

#define AT(field) offsetof(TextureSettings, field)

static const char *const filter_names[] = {"linear", "nearest", NULL};
static const char *const wrap_names[] = {"clamp", "repeat", "mirror", NULL};

static const TextureFrame *first_frame(void *texture) { return ((Texture *)texture)->frames.items; }

static void push_width(lua_State *L, void *t) { lua_pushinteger(L, first_frame(t)->cut.width); }
static void push_height(lua_State *L, void *t) { lua_pushinteger(L, first_frame(t)->cut.height); }

static void push_frame_count(lua_State *L, void *texture) {
  lua_pushinteger(L, (lua_Integer)((Texture *)texture)->frames.count);
}

static void push_frame(lua_State *L, const TextureFrame *frame) {
  Rect rect = frame->cut.stored;
  const int numbers[] = {rect.x, rect.y, rect.width, rect.height};
  lua_createtable(L, 4, 0);
  for (int i = 0; i < 4; i++) {
    lua_pushinteger(L, numbers[i]);
    lua_rawseti(L, -2, i + 1);
  }
  lua_pushstring(L, frame->name);
  lua_setfield(L, -2, "name");
  frame->duration > 0 ? push_float(L, frame->duration) : lua_pushnil(L);
  lua_setfield(L, -2, "duration");
  freeze(L, "frames");
}

static void push_frames(lua_State *L, void *object) {
  const Texture *texture = object;
  lua_newtable(L);
  for (size_t i = 0; i < texture->frames.count; i++) {
    push_frame(L, &texture->frames.items[i]);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  freeze(L, "frames");
}

static void push_animations(lua_State *L, void *texture) {
  lua_newtable(L);
  ClipNames names = clip_names(texture);
  for (size_t i = 0; i < names.count; i++) {
    lua_pushstring(L, names.items[i]);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  clip_names_free(&names);
  freeze(L, "animations");
}

// They are read later, once there is an image to cut them from.
static void frames_in(const Access *access, int index, void *field) {
  (void)field;
  if (list_length(access->L, index) < 1 && lua_type(access->L, index) != LUA_TSTRING &&
      !to_object(access->L, index, &texture_class))
    reject(access, index, "a list of {x, y, width, height}, an atlas file or a texture");
  if (!lua_isnil(access->L, push_field(access->L, access->table, "grid")))
    reject_because(access, "a texture has a grid or a list of frames, not both");
}

static const Type type_frames = {"integer[][]|string|texture", frames_in, NULL};

static const Property properties[] = {
    {"grid", &type_integer_pair, AT(grid), BETWEEN(1, IMAGE_SIDE_MAX), .mutability = FIXED,
     .help = "Cuts the image into {columns, rows} frames, read row by row."},
    {"frames", &type_frames, .mutability = FIXED, .compute = push_frames,
     .help = "Cuts out {x, y, width, height, name, duration} rectangles, or those of an atlas file "
             "or of another texture."},
    {"animations", &(const Type){"string[]", NULL, NULL}, .mutability = READ_ONLY,
     .compute = push_animations, .help = "The names that sprite:play takes."},
    {"filter", &type_choice, AT(filter), .choices = filter_names,
     .help = "\"nearest\" keeps pixel art sharp."},
    {"wrap", &type_choice, AT(wrap), .choices = wrap_names, .help = "What lies beyond an edge."},
    {"key", &type_optional_color, AT(key), .help = "A colour to make transparent."},
    {"invert", &type_boolean, AT(invert), .help = "Turns a depth map into a height map."},
    {"flip_green", &type_boolean, AT(flip_green), .help = "For normal maps whose green is down."},
    {"frame_count", &type_integer, .mutability = READ_ONLY, .compute = push_frame_count,
     .help = "How many frames it has."},
    {"width", &type_integer, .mutability = READ_ONLY, .compute = push_width,
     .help = "Of its first frame, in pixels."},
    {"height", &type_integer, .mutability = READ_ONLY, .compute = push_height,
     .help = "Of its first frame, in pixels."},
    {0},
};

Texture *push_new_texture(const Access *access, int source, int keys) {
  lua_State *L = access->L;
  push_empty_handle(L, &texture_class);
  int handle = lua_gettop(L), count = list_length(L, source);
  Texture *texture = handle_fill(L, handle, texture_create());
  if (keys) read_keys(L, keys, "texture", properties, &texture->settings, true);
  lua_pushnil(L);
  int frames = keys && lua_istable(L, keys) ? push_field(L, keys, "frames") : lua_gettop(L);
  if (count < 1) texture_add_source(access, texture, source, frames);
  for (int i = 1; i <= count; i++) {
    texture_add_source(access, texture, push_entry(L, source, i), frames);
    lua_settop(L, frames);
  }
  lua_settop(L, handle);
  return texture;
}

static int new_texture(lua_State *L) {
  lua_settop(L, 2);
  push_new_texture(ARGUMENT(L, "fx.texture", "source"), 1, 2);
  return 1;
}

// Materials that name the same file share one texture, and so one copy on the GPU.
static Texture *texture_of_file(const Access *access, int name) {
  lua_State *L = access->L;
  const char *path = push_watched_path(L, name);
  Image *image = is_atlas_file(path) ? NULL : load_image_at(L, path);
  luaL_getsubtable(L, LUA_REGISTRYINDEX, "textures by file");
  int known = lua_gettop(L);
  Texture *texture = to_object(L, push_field(L, known, lua_tostring(L, name)), &texture_class);
  if (texture && (image ? first_frame(texture)->image == image : texture->is_from_atlas))
    return texture;
  texture = push_new_texture(access, name, 0);
  lua_pushvalue(L, -1);
  lua_setfield(L, known, lua_tostring(L, name));
  return texture;
}

static void map_in(const Access *access, int index, void *field) {
  Texture *texture = to_object(access->L, index, &texture_class);
  if (lua_type(access->L, index) == LUA_TSTRING)
    texture = texture_of_file(access, index);
  else if (!texture && lua_toboolean(access->L, index))
    texture = push_new_texture(access, index, 0);
  *(Texture **)field = texture;
}

static void map_out(const Access *access, const void *field) {
  push_object(access->L, &texture_class, *(Texture *const *)field);
}

static bool is_page_for(const Texture *map, const Texture *atlas) {
  if (!map || !atlas || map->is_from_atlas || !atlas->is_from_atlas) return false;
  const TextureFrame *frame = &map->frames.items[0];
  const Image *own = frame->image, *page = atlas->images.items[0];
  return map->frames.count == 1 && atlas->images.count == 1 && own->width == page->width &&
         own->height == page->height && frame->cut.width == own->width &&
         frame->cut.height == own->height;
}

static void material_map_in(const Access *access, int index, void *field) {
  map_in(access, index, field);
  const Texture *atlas = ((MaterialSettings *)access->settings)->maps[MAP_COLOR];
  Texture *whole = *(Texture **)field;
  if (!is_page_for(whole, atlas)) return;
  Error error;
  push_empty_handle(access->L, &texture_class);
  Texture *cut = *(Texture **)field = handle_fill(access->L, -1, texture_create());
  cut->settings = whole->settings;
  if (!to_object(access->L, index, &texture_class)) cut->settings.filter = atlas->settings.filter;
  if (!texture_add_alike(cut, first_frame(whole)->image, atlas, &error))
    raise_failure(access->L, &error);
}

const Type type_map = {"texture|source", map_in, map_out};
const Type type_material_map = {"texture|source", material_map_in, map_out};

static void commit(lua_State *L, void *texture, const void *settings) {
  (void)L;
  texture_change(texture, settings);
}

const Class texture_class = {.name = "texture",
                             .help = "Frames cut from images, and the way to read them.",
                             .lifetime = LIVES_WHILE_USED,
                             .properties = properties,
                             SETTINGS_OF(Texture),
                             .commit = commit};

const Binding texture_functions[] = {
    {"texture", new_texture, "source, keys",
     "Makes a texture of an image file, an atlas file, an fx.image or a list of those.", 0},
    {0}};
