#include "base/file.h"
#include "lua/bindings/bindings.h"
#include "lua/frozen.h"

#define AT(field) offsetof(TextureSettings, field)

static const char *const filter_names[] = {"linear", "nearest", NULL};
static const char *const wrap_names[] = {"clamp", "repeat", "mirror", NULL};
static const char source_kinds[] = "a file's name, an fx.image or a list of those";

static const TextureFrame *first_frame(void *texture) { return ((Texture *)texture)->frames.items; }

static void push_width(lua_State *L, void *t) { lua_pushinteger(L, first_frame(t)->rect.width); }
static void push_height(lua_State *L, void *t) { lua_pushinteger(L, first_frame(t)->rect.height); }

static void push_frame_count(lua_State *L, void *texture) {
  lua_pushinteger(L, (lua_Integer)((Texture *)texture)->frames.count);
}

static void push_frame(lua_State *L, const TextureFrame *frame) {
  const int numbers[] = {frame->rect.x, frame->rect.y, frame->rect.width, frame->rect.height};
  lua_createtable(L, 4, 0);
  for (int i = 0; i < 4; i++) {
    lua_pushinteger(L, numbers[i]);
    lua_rawseti(L, -2, i + 1);
  }
  lua_pushstring(L, frame->name);
  lua_setfield(L, -2, "name");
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

// The rectangles are read later, once there is an image to cut them from.
static void frames_in(const Access *access, int index, void *field) {
  (void)field;
  if (list_length(access->L, index) < 1) reject(access, index, "a list of {x, y, width, height}");
  if (!lua_isnil(access->L, push_field(access->L, access->table, "grid")))
    reject_because(access, "a texture has a grid or a list of frames, not both");
}

static const Type type_frames = {"integer[][]", frames_in, NULL};

static const Property properties[] = {
    {"grid", &type_integer_pair, AT(grid), BETWEEN(1, IMAGE_SIDE_MAX), .mutability = FIXED,
     .help = "Cuts the image into {columns, rows} frames, read row by row."},
    {"frames", &type_frames, .mutability = FIXED, .compute = push_frames,
     .help = "Cuts out {x, y, width, height} rectangles, from the top left; each may have a name."},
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

static void add_rectangle(lua_State *L, Texture *texture, Image *image, int index) {
  const Access *access = ARGUMENT(L, "texture", "frames");
  if (!lua_istable(L, index) || lua_rawlen(L, index) != 4)
    reject(access, index, "{x, y, width, height} for each frame");
  check_keys(access, index, (const char *const[]){"name", NULL});
  int n[4];
  const char *name;
  Error error;
  for (int i = 0; i < 4; i++) n[i] = read_integer(access, push_entry(L, index, i + 1));
  type_text.read(access, push_field(L, index, "name"), &name);
  if (!texture_add_frame(texture, image, (Rect){n[0], n[1], n[2], n[3]}, name, &error))
    reject_because(access, "%s", error.message);
}

// `rectangles` is the stack index of a list, or of nil.
static void add_source(const Access *access, Texture *texture, int source, int rectangles) {
  lua_State *L = access->L;
  bool is_file = lua_type(L, source) == LUA_TSTRING;
  Image *image = is_file ? load_scene_image(L, source) : to_object(L, source, &image_class);
  if (!image && lua_istable(L, source) && lua_rawlen(L, source))
    reject_because(
        access, "a source and its keys go apart, as in fx.texture(\"a.png\", { grid = { 4, 4 } })");
  if (!image) reject(access, source, source_kinds);
  if (lua_isnil(L, rectangles)) {
    Error error;
    char *name = is_file ? path_stem(lua_tostring(L, source)) : NULL;
    bool done = texture_add_grid(texture, image, name, &error);
    free(name);
    if (!done) raise_failure(L, &error);
    return;
  }
  for (int i = 1, top = lua_gettop(L); i <= (int)lua_rawlen(L, rectangles); i++) {
    add_rectangle(L, texture, image, push_entry(L, rectangles, i));
    lua_settop(L, top);
  }
}

// Leaves the new texture on top of the stack. `keys` may be 0.
static Texture *push_new_texture(const Access *access, int source, int keys) {
  lua_State *L = access->L;
  push_empty_handle(L, &texture_class);
  int handle = lua_gettop(L), count = list_length(L, source);
  Texture *texture = handle_fill(L, handle, texture_create());
  if (keys) read_keys(L, keys, "texture", properties, &texture->settings, true);
  lua_pushnil(L);
  int rectangles = keys && lua_istable(L, keys) ? push_field(L, keys, "frames") : lua_gettop(L);
  if (count < 1) add_source(access, texture, source, rectangles);
  for (int i = 1; i <= count; i++) {
    add_source(access, texture, push_entry(L, source, i), rectangles);
    lua_settop(L, rectangles);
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
  Image *image = load_scene_image(L, name);
  luaL_getsubtable(L, LUA_REGISTRYINDEX, "textures by file");
  int known = lua_gettop(L);
  Texture *texture = to_object(L, push_field(L, known, lua_tostring(L, name)), &texture_class);
  if (texture && first_frame(texture)->image == image) return texture;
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

const Type type_map = {"texture|source", map_in, map_out};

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

const Binding texture_functions[] = {{"texture", new_texture, "source, keys",
                                      "Makes a texture of a file, an fx.image or a list of those.",
                                      0},
                                     {0}};
