#include "lua/bindings/bindings.h"
#include "lua/frozen.h"
#include "scene/playback.h"

#define AT(field) offsetof(SpriteSettings, field)

static void size_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  float sides[2];
  if (lua_type(L, index) == LUA_TNUMBER) {
    *(SpriteSize *)field = (SpriteSize){SIZE_WIDTH, read_number(access, index), 0};
  } else if (lua_istable(L, index) && !lua_isnil(L, push_field(L, index, "height"))) {
    const Property keys[] = {{"width", &type_number, offsetof(SpriteSize, width), AT_LEAST(0)},
                             {"height", &type_number, offsetof(SpriteSize, height), AT_LEAST(0)},
                             {0}};
    SpriteSize size = {.width = -1};
    read_keys(L, index, "sprite size", keys, &size, true);
    *(SpriteSize *)field =
        (SpriteSize){size.width < 0 ? SIZE_HEIGHT : SIZE_BOTH, MAX(size.width, 0), size.height};
  } else {
    read_numbers(access, index, sides, 2, 2, "a width, {width, height} or {height = h}");
    *(SpriteSize *)field = (SpriteSize){SIZE_BOTH, sides[0], sides[1]};
  }
}

static void size_out(const Access *access, const void *field) {
  const SpriteSize *size = field;
  lua_State *L = access->L;
  if (size->mode == SIZE_WIDTH) {
    push_float(L, size->width);
  } else if (size->mode == SIZE_BOTH) {
    push_frozen_floats(L, (const float[]){size->width, size->height}, 2, "size");
  } else {
    lua_newtable(L);
    push_float(L, size->height);
    lua_setfield(L, -2, "height");
    freeze(L, "size");
  }
}

static void frame_in(const Access *access, int index, void *field) {
  if (lua_type(access->L, index) == LUA_TSTRING)
    *(FrameRequest *)field = (FrameRequest){.name = lua_tostring(access->L, index)};
  else
    *(FrameRequest *)field = (FrameRequest){.number = read_integer(access, index)};
}

static void push_frame(lua_State *L, void *sprite) { lua_pushinteger(L, sprite_frame(sprite)); }

static void frame_range_in(const Access *access, int index, void *field) {
  int *range = field;
  range[0] = range[1] = 0;
  if (lua_toboolean(access->L, index)) type_integer_pair.read(access, index, range);
  if (range[0] > range[1]) reject_because(access, "to play backwards, make frame_rate negative");
}

static void frame_range_out(const Access *access, const void *field) {
  if (*(const int *)field)
    type_integer_pair.push(access, field);
  else
    lua_pushnil(access->L);
}

static const Type type_size = {"number|number[]|{height: number}", size_in, size_out};
static const Type type_frame = {"integer|string", frame_in, NULL};
static const Type type_frame_range = {"integer[]", frame_range_in, frame_range_out};

static void push_animation(lua_State *L, void *sprite) {
  const Clip *clip = ((Sprite *)sprite)->playback.clip;
  lua_pushstring(L, clip ? clip->name : NULL);
}

static void push_playing(lua_State *L, void *s) { lua_pushboolean(L, playback_is_running(s)); }

static const Property play_keys[] = {
    {"speed", &type_number, offsetof(PlayRequest, speed), BETWEEN(0, 1e4)},
    {"loop", &type_automatic, offsetof(PlayRequest, loop), .mutability = CHANGEABLE},
    {"restart", &type_boolean, offsetof(PlayRequest, restart), .mutability = CHANGEABLE},
    {0},
};

static int play(lua_State *L) {
  lua_settop(L, 3);
  PlayRequest request = {.speed = 1};
  int keys = lua_istable(L, 2) ? 2 : 3;
  if (keys == 3) type_text.read(ARGUMENT(L, "sprite:play", "name"), 2, &request.name);
  read_keys(L, keys, "sprite:play", play_keys, &request, true);
  Error error;
  if (!playback_start(check_self(L, &sprite_class), request, &error)) raise_failure(L, &error);
  lua_settop(L, 1);
  return 1;
}

static int stop(lua_State *L) {
  Sprite *sprite = check_self(L, &sprite_class);
  SpriteSettings still = sprite->settings;
  Error error;
  still.look.frame_rate = 0;
  playback_stop(sprite);
  if (!sprite_change(sprite, &still, &error)) raise_failure(L, &error);
  lua_settop(L, 1);
  return 1;
}

static const Binding methods[] = {
    {"play", play, "name, keys",
     "Plays an animation of its texture, or with no name every frame. Keys: speed, loop, restart.",
     0},
    {"stop", stop, "", "Stays on the frame that shows.", 0},
    {0},
};

static const Property properties[] = {
    LOOK_PROPERTIES(SpriteSettings),
    POSITION_PROPERTIES(SpriteSettings, position, "Where its pivot is."),
    {"size", &type_size, AT(size), AT_LEAST(0),
     .help = "{width, height}, or a width or {height = h} with the frame's shape."},
    {"rotation", &type_number, AT(rotation), .help = "Anticlockwise, in radians."},
    {"color", &type_color, AT(color), .help = "Multiplies the material's texture."},
    {"frame", &type_frame, AT(frame), BETWEEN(1, FRAMES_MAX), .compute = push_frame,
     .help = "The frame that shows, by number or by name."},
    {"frame_range", &type_frame_range, AT(frame_range), BETWEEN(1, FRAMES_MAX),
     .help = "The first and last frame that play; all of them unless set."},
    {"animation", &type_text, .mutability = READ_ONLY, .compute = push_animation,
     .help = "The name that `play` was given, until it is stopped."},
    {"playing", &type_boolean, .mutability = READ_ONLY, .compute = push_playing,
     .help = "Whether what `play` started has neither ended nor been stopped."},
    {"flip_x", &type_boolean, AT(flip_x), .help = "Mirrors it left to right."},
    {"flip_y", &type_boolean, AT(flip_y), .help = "Mirrors it top to bottom."},
    {"static", &type_boolean, AT(is_static),
     .help = "Keeps it apart from sprites that move, so that it costs nothing a frame."},
    {0},
};

static void commit(lua_State *L, void *sprite, const void *settings) {
  Error error;
  if (!sprite_change(sprite, settings, &error)) raise_failure(L, &error);
}

static bool commit_number(void *object, size_t offset, float value) {
  Sprite *sprite = object;
  bool moves = offset >= AT(position.x) && offset <= AT(position.z);
  if (!moves && offset != AT(rotation)) return false;
  *(float *)((char *)&sprite->settings + offset) = value;
  (moves ? sprite_note_move : sprite_note_change)(sprite);
  return true;
}

static void remove_sprite(lua_State *L, void *sprite) {
  (void)L;
  sprite_remove(sprite);
}

static int new_sprite(lua_State *L) {
  lua_settop(L, 1);
  push_empty_handle(L, &sprite_class);
  Sprite *sprite = handle_fill(L, 2, sprite_create(scene_of(L)));
  SpriteSettings settings = sprite->settings;
  Error error;
  read_keys(L, 1, "sprite", properties, &settings, true);
  if (!sprite_add(sprite, scene_of(L), &settings, &error)) raise_failure(L, &error);
  lua_settop(L, 2);
  return 1;
}

const Class sprite_class = {.name = "sprite",
                            .help = "A rectangle with a material.",
                            .lifetime = LIVES_UNTIL_REMOVED,
                            .properties = properties,
                            .methods = methods,
                            SETTINGS_OF(Sprite),
                            .commit = commit,
                            .commit_number = commit_number,
                            .remove = remove_sprite};

const Binding sprite_functions[] = {{"sprite", new_sprite, "keys", "Adds a sprite.", 0}, {0}};
