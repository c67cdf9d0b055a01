#include "scene/playback.h"

#include <string.h>

// Of a frame that has none, on a sprite with no frame rate.
static const double usual_duration = 0.1;

static double position_at(const Sprite *sprite, double time) {
  return sprite->playback.position + (time - sprite->since) * sprite->playback.speed;
}

// The material may have been given a texture with fewer frames.
int playback_frame(const Sprite *sprite, double time) {
  return clip_frame_at(sprite->playback.clip, position_at(sprite, time), sprite->playback.loops) %
         material_frame_count(sprite->settings.look.material);
}

bool playback_is_running(const Sprite *sprite) {
  const Playback *playback = &sprite->playback;
  return playback->clip && (playback->loops || position_at(sprite, sprite->member.scene->time) <
                                                   playback->clip->length - 1e-7);
}

static void catch_up(Sprite *sprite) {
  int frame = playback_frame(sprite, sprite->member.scene->time);
  if (frame != sprite->playhead) sprite_note_change(sprite);
  sprite->playhead = frame;
}

void playback_stop(Sprite *sprite) {
  Playback *playback = &sprite->playback;
  if (!playback->clip) return;
  Scene *scene = sprite->member.scene;
  catch_up(sprite);
  sprite->since = scene->time;
  Sprite *last = scene->sprites.playing.items[--scene->sprites.playing.count];
  scene->sprites.playing.items[last->playback.place = playback->place] = last;
  release(playback->clip);
  playback->clip = NULL;
}

static bool is_running_as(const Sprite *sprite, const char *name) {
  if (!playback_is_running(sprite)) return false;
  const char *own = sprite->playback.clip->name;
  return own && name ? strcmp(own, name) == 0 : own == name;
}

bool playback_start(Sprite *sprite, PlayRequest request, Error *error) {
  Scene *scene = sprite->member.scene;
  const Look *look = &sprite->settings.look;
  bool goes_on = !request.restart && is_running_as(sprite, request.name);
  double usual = look->frame_rate != 0 ? 1 / fabs((double)look->frame_rate) : usual_duration;
  Clip *clip =
      goes_on ? retain(sprite->playback.clip)
              : clip_create(material_leading_map(look->material, NULL), request.name, usual, error);
  if (!clip) return false;
  double position = goes_on ? position_at(sprite, scene->time) : 0;
  bool loops = request.loop == CHOICE_AUTOMATIC ? look->loop && !clip->is_counted
                                                : request.loop == CHOICE_YES;
  if (!loops && !clip->is_counted) position = fmod(position, array_last(&clip->steps)->end);
  playback_stop(sprite);
  sprite->playback = (Playback){clip, position, request.speed, loops, scene->sprites.playing.count};
  sprite->since = scene->time;
  array_push(&scene->sprites.playing, sprite);
  if (!goes_on) sprite_note_change(sprite);
  return true;
}

void playbacks_update(Scene *scene) {
  array_each(sprite, &scene->sprites.playing) catch_up(*sprite);
}
