#include "scene/sprite.h"

#include <string.h>

#include "base/spelling.h"
#include "scene/playback.h"

static void destroy(void *object) {
  free((char *)((Sprite *)object)->settings.name);
  free(object);
}

Sprite *sprite_create(Scene *scene) {
  Sprite *sprite = NEW(Sprite);
  sprite->member.shared = shared_by_one(destroy);
  sprite->settings =
      (SpriteSettings){.look = look_defaults(scene->plain), .size.width = 1, .color = COLOR_WHITE};
  sprite->since = scene->time;
  return sprite;
}

static SpriteKind *kind_of(const Sprite *sprite) {
  return &sprite->member.scene->sprites.kinds[sprite->settings.is_static];
}

static bool is_slanted(const SpriteSettings *settings) {
  return settings->look.facing.mode != FACING_CAMERA;
}

static void add_page(Sprites *sprites, SpriteKind *kind) {
  uint32_t first = (uint32_t)sprites->slots.count;
  array_push(&kind->pages, first);
  for (uint32_t i = SLOTS_PER_PAGE; i-- > 0;) {
    array_push(&sprites->slots, NULL);
    array_push(&kind->free_slots, first + i);
  }
}

static void take_slot(Sprite *sprite) {
  Sprites *sprites = &sprite->member.scene->sprites;
  SpriteKind *kind = kind_of(sprite);
  if (!kind->free_slots.count) add_page(sprites, kind);
  sprite->slot = kind->free_slots.items[--kind->free_slots.count];
  sprites->slots.items[sprite->slot] = sprite;
  sprite->changed = false;
  kind->regrouped = true;
}

static void leave_slot(Sprite *sprite) {
  sprite->member.scene->sprites.slots.items[sprite->slot] = NULL;
  array_push(&kind_of(sprite)->free_slots, sprite->slot);
  kind_of(sprite)->regrouped = true;
}

void sprite_note_change(Sprite *sprite) {
  if (!sprite->changed) array_push(&kind_of(sprite)->changed, sprite->slot);
  sprite->changed = true;
}

void sprite_note_move(Sprite *sprite) {
  kind_of(sprite)->moved = true;
  sprite_note_change(sprite);
}

// Where the playhead is at `time`, brought into the frames that play. As in sprite_record.glsl.
static double playhead_at(const Sprite *sprite, double time) {
  if (sprite->playback.clip) return playback_frame(sprite, time);
  const SpriteSettings *settings = &sprite->settings;
  const int *range = settings->frame_range;
  double first = range[0] ? range[0] - 1 : 0;
  double count = range[0] ? range[1] - first : material_frame_count(settings->look.material);
  double along = sprite->playhead - first + (time - sprite->since) * settings->look.frame_rate;
  if (!settings->look.loop) return first + CLAMP(along, 0, count - 0.01);
  return first + along - count * floor((along + 1e-3) / count);
}

int sprite_frame(const Sprite *sprite) {
  return (int)(playhead_at(sprite, sprite->member.scene->time) + 1e-3) + 1;
}

static bool find_named_frame(const Material *material, FrameRequest *request, Error *error) {
  const Texture *texture = material_leading_map(material, NULL);
  Spelling spelling = {.typed = request->name};
  if (texture && (request->number = texture_find_frame(texture, request->name))) return true;
  for (size_t i = 0; texture && i < texture->frames.count; i++)
    if (texture->frames.items[i].name) spelling_offer(&spelling, texture->frames.items[i].name);
  if (!spelling.nearest) return fail(error, "no frame '%s': none has a name", request->name);
  return fail(error, "no frame '%s' (did you mean '%s'?)", request->name, spelling.nearest);
}

static bool same_range(const SpriteSettings *a, const SpriteSettings *b) {
  return memcmp(a->frame_range, b->frame_range, sizeof a->frame_range) == 0;
}

static bool resolve_frame(const SpriteSettings *old, SpriteSettings *next, Error *error) {
  FrameRequest *frame = &next->frame;
  if (frame->name && !find_named_frame(next->look.material, frame, error)) return false;
  if (!frame->number && same_range(old, next) && old->look.material == next->look.material)
    return true;
  const int *range = next->frame_range, count = material_frame_count(next->look.material);
  if (range[1] > count)
    return fail(error, "frame_range ends at %d, and the material has %d", range[1], count);
  if (!frame->number && same_range(old, next)) return true;
  if (!frame->number) frame->number = next->look.frame_rate < 0 ? range[1] : range[0];
  if (frame->number > count)
    return fail(error, "no frame %d: the material has %d", frame->number, count);
  if (range[0] && (frame->number < range[0] || frame->number > range[1]))
    return fail(error, "frame %d is outside frame_range {%d, %d}", frame->number, range[0],
                range[1]);
  return true;
}

// A change of rate carries on from the frame that shows. Played backwards, a frame starts at its
// far end.
static void move_playhead(Sprite *sprite, const SpriteSettings *next, double now) {
  const Look *look = &sprite->settings.look;
  if (sprite->playback.clip && !next->frame.number && same_range(&sprite->settings, next) &&
      next->look.frame_rate == look->frame_rate) {
    if (next->look.loop != look->loop) sprite->playback.loops = next->look.loop;
    return;
  }
  playback_stop(sprite);
  if (next->frame.number)
    sprite->playhead = next->frame.number - (next->look.frame_rate < 0 ? 0.002 : 1);
  else if (next->look.frame_rate != look->frame_rate || next->look.loop != look->loop ||
           !same_range(&sprite->settings, next))
    sprite->playhead = playhead_at(sprite, now);
  else
    return;
  sprite->since = now;
}

static bool adopt(Sprite *sprite, SpriteSettings next, double now, Error *error) {
  if (!resolve_frame(&sprite->settings, &next, error)) return false;
  move_playhead(sprite, &next, now);
  next.frame = (FrameRequest){0};
  take_name(&next.name, sprite->settings.name);
  sprite->settings = next;
  return true;
}

bool sprite_add(Sprite *sprite, Scene *scene, const SpriteSettings *settings, Error *error) {
  if (scene->sprites.count >= SPRITES_MAX)
    return fail(error, "a scene can have at most %d sprites", SPRITES_MAX);
  SpriteSettings first = *settings;
  if (first.look.frame_rate < 0 && !first.frame.number && !first.frame_range[0])
    first.frame.number = material_frame_count(first.look.material);
  if (!adopt(sprite, first, scene->time, error)) return false;
  sprite->member.scene = scene;
  sprite->serial = scene->sprites.made++;
  scene->sprites.count++;
  scene->sprites.slanted += is_slanted(settings);
  swap_material(scene, NULL, settings->look.material);
  take_slot(retain(sprite));
  sprite_note_change(sprite);
  return true;
}

bool sprite_change(Sprite *sprite, const SpriteSettings *settings, Error *error) {
  SpriteSettings old = sprite->settings;
  if (!adopt(sprite, *settings, sprite->member.scene->time, error)) return false;
  if (settings->is_static != old.is_static) {
    sprite->settings.is_static = old.is_static;
    leave_slot(sprite);
    sprite->settings.is_static = settings->is_static;
    take_slot(sprite);
  }
  swap_material(sprite->member.scene, old.look.material, settings->look.material);
  sprite->member.scene->sprites.slanted += (size_t)(is_slanted(settings) - is_slanted(&old));
  SpriteKind *kind = kind_of(sprite);
  kind->moved |= !glms_vec3_eqv(old.position, settings->position);
  kind->regrouped |= old.look.material != settings->look.material ||
                     old.look.primitive != settings->look.primitive ||
                     old.look.visible != settings->look.visible ||
                     (old.color.a < 1) != (settings->color.a < 1);
  sprite_note_change(sprite);
  return true;
}

void sprite_remove(Sprite *sprite) {
  playback_stop(sprite);
  leave_slot(sprite);
  swap_material(sprite->member.scene, sprite->settings.look.material, NULL);
  sprite->member.scene->sprites.count--;
  sprite->member.scene->sprites.slanted -= is_slanted(&sprite->settings);
  sprite->member.scene = NULL;
  release(sprite);
}

void sprites_free(Sprites *sprites) {
  array_each(sprite, &sprites->slots) {
    if (*sprite) sprite_remove(*sprite);
  }
  array_free(&sprites->slots);
  array_free(&sprites->playing);
  for (size_t i = 0; i < COUNT_OF(sprites->kinds); i++) {
    array_free(&sprites->kinds[i].free_slots);
    array_free(&sprites->kinds[i].pages);
    array_free(&sprites->kinds[i].changed);
  }
}
