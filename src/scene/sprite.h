// Sprites, and a record of what has happened to them since the renderer last looked.
//
// Each sprite has a slot, which is the place of its record on the GPU. Static and dynamic sprites
// take slots from separate pages, so that uploading the ones that move never touches the others.
#pragma once

#include "scene/clip.h"
#include "scene/member.h"

enum { SLOTS_PER_PAGE = 256, SPRITES_MAX = 16000000 };

// A side that is not given follows from the frame's shape.
typedef enum SizeMode { SIZE_WIDTH, SIZE_HEIGHT, SIZE_BOTH } SizeMode;

typedef struct SpriteSize {
  SizeMode mode;
  float width, height;
} SpriteSize;

// A request to show a frame, by number or by name. Zeroed, it asks for nothing.
typedef struct FrameRequest {
  int number;
  const char *name;
} FrameRequest;

typedef struct SpriteSettings {
  const char *name;
  Look look;
  vec3s position;
  SpriteSize size;
  float rotation;
  Color color;
  FrameRequest frame;
  int frame_range[2]; // zeros for all frames
  bool flip_x, flip_y, is_static;
} SpriteSettings;

// A clip that a sprite is playing, in place of its own frame rate. See scene/playback.h.
typedef struct Playback {
  Clip *clip;             // NULL if there is none
  double position, speed; // the position is in the clip's seconds, as of the sprite's `since`
  bool loops;
  size_t place; // in the list of those that play
} Playback;

typedef struct Sprite {
  Member member;
  SpriteSettings settings;
  double playhead, since; // in frames from 0, and the time at which it stood there
  Playback playback;
  uint32_t slot, serial;
  bool changed;
} Sprite;

typedef struct SpriteKind {
  Array(uint32_t) free_slots, pages;
  Array(uint32_t) changed; // slots
  bool regrouped;          // a sprite came or went, or belongs to another draw call now
  bool moved;
} SpriteKind;

typedef struct Sprites {
  Array(Sprite *) slots; // NULL where free
  SpriteKind kinds[2];   // by `is_static`
  Array(Sprite *) playing;
  size_t count, slanted; // the second is of those that do not face the camera
  uint32_t made;
} Sprites;

Sprite *sprite_create(Scene *scene);
bool sprite_add(Sprite *sprite, Scene *scene, const SpriteSettings *settings, Error *error);
bool sprite_change(Sprite *sprite, const SpriteSettings *settings, Error *error);
void sprite_remove(Sprite *sprite);
// Has its record uploaded again.
void sprite_note_change(Sprite *sprite);
// The same, and it is sorted again.
void sprite_note_move(Sprite *sprite);
// The frame that shows now, from 1.
int sprite_frame(const Sprite *sprite);

void sprites_free(Sprites *sprites);
