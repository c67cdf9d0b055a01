// Draws one scene. An OpenGL context must be current for as long as the renderer or any texture
// that it has drawn exists.
#pragma once

#include "base/stats.h"
#include "render/canvas.h"
#include "scene/scene.h"

typedef struct Renderer Renderer;

// If there is a `sibling`, the two share their shaders.
Renderer *renderer_create(Meter *meter, const Renderer *sibling);
void renderer_destroy(Renderer *renderer);
// The GPU's name, as its driver gives it.
const char *renderer_name(void);

bool renderer_draw(Renderer *renderer, Scene *scene, Canvas canvas, Error *error);
// Draws a scene that is to replace `elder`, very small, to find out whether it can be drawn.
// Textures and relief that are the same in both are moved across.
bool renderer_rehearse(Renderer *renderer, Scene *scene, Scene *elder, Error *error);
bool renderer_check_shader(Renderer *renderer, const Shader *shader, Error *error);
// Waits until the GPU has finished, so that the time is counted in the frame that took it.
void renderer_wait(Renderer *renderer);
// The last picture that was drawn off screen.
Image *renderer_read(Renderer *renderer, Error *error);
