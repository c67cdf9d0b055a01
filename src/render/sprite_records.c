#include "render/sprite_records.h"

// As in shaders/sprite_record.glsl.
enum {
  FLIP_X = 4,
  FLIP_Y = 8,
  LOOPS = 16,
  FALLOFF = 32,
  WIDTH_FOLLOWS = 64,
  HEIGHT_FOLLOWS = 128,
};

typedef struct SpriteRecord {
  vec3s position;
  float rotation;
  float width, height;
  vec2s pivot;
  Color color;
  vec3s normal;
  uint32_t flags;
  float second, playhead, frame_rate;
  uint32_t frames; // the first that plays, and in the high half how many, or zero for all
} SpriteRecord;

// Sending a few unchanged records costs less than another call.
enum { GAP_MAX = 8 };

void sprite_records_init(SpriteRecords *records) {
  *records = (SpriteRecords){.buffer = {.format = GL_RGBA32UI, .texel_size = 16}};
}

void sprite_records_free(SpriteRecords *records) {
  texel_buffer_free(&records->buffer);
  array_free(&records->changed);
  array_free(&records->spare);
}

static uint32_t flags_of(const SpriteSettings *s) {
  return s->look.facing.mode | (s->flip_x ? FLIP_X : 0U) | (s->flip_y ? FLIP_Y : 0U) |
         (s->look.loop ? LOOPS : 0U) | (s->look.falloff ? FALLOFF : 0U) |
         (s->size.mode == SIZE_HEIGHT ? WIDTH_FOLLOWS : 0U) |
         (s->size.mode == SIZE_WIDTH ? HEIGHT_FOLLOWS : 0U);
}

static SpriteRecord record_of(const Sprite *sprite) {
  if (!sprite) return (SpriteRecord){0};
  const SpriteSettings *s = &sprite->settings;
  // A clip's frame is chosen on the CPU, and stands still until the next is.
  bool has_clip = sprite->playback.clip;
  int first = has_clip ? 0 : MAX(s->frame_range[0] - 1, 0);
  int count = has_clip ? 0 : s->frame_range[1] - first;
  float rate = has_clip ? 0 : s->look.frame_rate;
  double second = (double)(int64_t)sprite->since;
  return (SpriteRecord){
      .position = s->position,
      .rotation = s->rotation,
      .width = s->size.width,
      .height = s->size.height,
      .pivot = s->look.pivot,
      .color = s->color,
      .normal =
          s->look.facing.mode == FACING_FIXED ? vec3_unit(s->look.facing.normal) : VEC3(0, 0, 1),
      .flags = flags_of(s),
      .second = (float)second,
      .playhead = (float)(sprite->playhead - first - (sprite->since - second) * rate),
      .frame_rate = rate,
      .frames = (uint32_t)first | (uint32_t)count << 16,
  };
}

// The slots must be in one page.
static void upload_slots(SpriteRecords *records, Sprites *sprites, uint32_t first, uint32_t last,
                         const Gpu *gpu) {
  SpriteRecord page[SLOTS_PER_PAGE];
  for (uint32_t slot = first; slot <= last; slot++) {
    Sprite *sprite = sprites->slots.items[slot];
    page[slot - first] = record_of(sprite);
    if (sprite) sprite->changed = false;
  }
  texel_buffer_write(&records->buffer, first * sizeof(SpriteRecord), page,
                     (last - first + 1) * sizeof(SpriteRecord), gpu);
}

static bool continues(uint32_t last, uint32_t next) {
  return next - last <= GAP_MAX && next / SLOTS_PER_PAGE == last / SLOTS_PER_PAGE;
}

bool sprite_records_update(SpriteRecords *records, Sprites *sprites, const Gpu *gpu, Error *error) {
  if (!texel_buffer_reserve(&records->buffer, sprites->slots.count * sizeof(SpriteRecord), gpu,
                            error))
    return false;
  SortItems *changed = &records->changed;
  changed->count = 0;
  for (size_t i = 0; i < COUNT_OF(sprites->kinds); i++) {
    array_each(slot, &sprites->kinds[i].changed) array_push(changed, (SortItem){*slot, 0});
    sprites->kinds[i].changed.count = 0;
  }
  radix_sort(changed, &records->spare);
  for (size_t i = 0; i < changed->count;) {
    uint32_t first = changed->items[i++].key, last = first;
    while (i < changed->count && continues(last, changed->items[i].key))
      last = changed->items[i++].key;
    upload_slots(records, sprites, first, last, gpu);
  }
  return true;
}
