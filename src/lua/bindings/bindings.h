// What each binding file gives to the `fx` module and to the others.
#pragma once

#include "lua/class.h"
#include "lua/groups.h"
#include "lua/runtime.h"
#include "lua/types.h"

extern const Class camera_class, world_class, light_class, image_class, texture_class,
    material_class, sprite_class, emitter_class, terrain_class, water_class;

// Each list ends with a NULL name.
extern const Binding light_functions[], image_functions[], texture_functions[],
    material_functions[], sprite_functions[], emitter_functions[], control_functions[],
    input_functions[], random_functions[], param_functions[], terrain_functions[],
    water_functions[], maps_functions[], pex_functions[];

static inline Scene *scene_of(lua_State *L) { return &runtime_of(L)->scene; }

// Gives the empty handle at `index` the image, or raises `error` if there is none.
Image *fill_image_handle(lua_State *L, int index, Image *image, const Error *error);
// The file named at `index`, which the cache owns.
Image *load_scene_image(lua_State *L, int index);
Image *load_image_at(lua_State *L, const char *path); // which has been resolved
void save_scene_image(lua_State *L, const Image *image, const char *path);

// Texture *, borrowed: a texture, or a source to make one of. Nil or false is NULL.
extern const Type type_map;
// The same in a material, where an image of the size of its texture's atlas is cut as that is.
extern const Type type_material_map;
// Leaves a new texture on top of the stack. `keys` is the index of a table or of nil, or is 0.
Texture *push_new_texture(const Access *access, int source, int keys);

extern const Type type_shader;   // Shader *, borrowed
extern const Type type_uniforms; // UniformValue[UNIFORMS_MAX]
void push_uniforms(lua_State *L, void *material);

// Seeds math.random, and makes it draw from the particle's own stream inside a rule.
void random_open(lua_State *L);

extern const Type type_facing;
extern const char *const primitive_names[];

// clang-format off
#define LOOK_PROPERTIES(Settings)                                                                  \
  {"name", &type_text, offsetof(Settings, name), .help = "What fx.find knows it by."},             \
  {"material", &type_object, offsetof(Settings, look.material), .of = &material_class,             \
   .help = "How its surface looks."},                                                              \
  {"visible", &type_boolean, offsetof(Settings, look.visible), .help = "Whether it is drawn."},    \
  {"facing", &type_facing, offsetof(Settings, look.facing),                                        \
   .help = "\"camera\", \"upright\" or a fixed normal."},                                          \
  {"pivot", &type_pair, offsetof(Settings, look.pivot),                                            \
   .help = "The point that lies at the position, from {0, 0} at the bottom left to {1, 1}."},      \
  {"primitive", &type_choice, offsetof(Settings, look.primitive), .choices = primitive_names,      \
   .help = "How the GPU makes the quad. A point's size is in pixels."},                            \
  {"falloff", &type_boolean, offsetof(Settings, look.falloff),                                     \
   .help = "Whether a point shrinks with depth, by (1 - z/w) / 2."},                               \
  {"frame_rate", &type_number, offsetof(Settings, look.frame_rate), BETWEEN(-1e4, 1e4),            \
   .help = "Frames a second; negative plays backwards."},                                          \
  {"loop", &type_boolean, offsetof(Settings, look.loop),                                           \
   .help = "Whether the animation repeats, or stays on its last frame."}
// clang-format on
