#include "image/sheet.h"

#include <cjson/cJSON.h>
#include <math.h>
#include <stb_rect_pack.h>

#include "base/text.h"

// As near to square as the limit on a side allows.
static Rect grid_for(SheetSettings settings, int width, int height, size_t count) {
  int fit_across = (IMAGE_SIDE_MAX + settings.padding) / (width + settings.padding);
  int fit_down = (IMAGE_SIDE_MAX + settings.padding) / (height + settings.padding);
  int columns = MAX((int)ceil(sqrt((double)count)), ((int)count + fit_down - 1) / fit_down);
  columns = settings.columns ? settings.columns : MIN(columns, fit_across);
  return (Rect){0, 0, columns, ((int)count + columns - 1) / columns};
}

bool sheet_check(SheetSettings settings, int width, int height, size_t count, Error *error) {
  if (count > FRAMES_MAX) return fail(error, "a sheet can have at most %d frames", FRAMES_MAX);
  Rect grid = grid_for(settings, width, height, count);
  long across = (long)grid.width * (width + settings.padding) - settings.padding;
  long down = (long)grid.height * (height + settings.padding) - settings.padding;
  return settings.trim || MAX(across, down) <= IMAGE_SIDE_MAX ||
         fail(error,
              "the sheet would be %ld x %ld, and the limit is %d a side; lower --size or --frames",
              across, down, IMAGE_SIDE_MAX);
}

// A frame that is wholly clear keeps one pixel, since readers refuse empty ones.
static Cut trimmed(const Image *frame) {
  int left = frame->width, top = frame->height, right = 0, bottom = 0;
  for (int y = 0; y < frame->height; y++)
    for (int x = 0; x < frame->width; x++)
      if (image_pixel(frame, x, y).a)
        left = MIN(left, x), right = MAX(right, x + 1), top = MIN(top, y), bottom = y + 1;
  if (!right) left = top = 0, right = bottom = 1;
  return (Cut){{0, 0, right - left, bottom - top}, frame->width, frame->height, left, top, false};
}

static Rect place_in_grid(Sheet *sheet, SheetSettings settings) {
  Cut *cuts = sheet->cuts.items;
  Rect grid = grid_for(settings, cuts->width, cuts->height, sheet->cuts.count);
  int across = cuts->width + settings.padding, down = cuts->height + settings.padding;
  sheet->columns = grid.width, sheet->rows = grid.height;
  for (int i = 0; i < (int)sheet->cuts.count; i++)
    cuts[i].stored.x = i % grid.width * across, cuts[i].stored.y = i / grid.width * down;
  return (Rect){0, 0, grid.width * across - settings.padding,
                grid.height * down - settings.padding};
}

// Empty if they do not fit.
static Rect pack(Sheet *sheet, int padding) {
  int count = (int)sheet->cuts.count, width = 0;
  stbrp_rect *rects = allocate((size_t)count, sizeof *rects);
  double area = 0;
  for (int i = 0; i < count; i++) {
    Rect own = sheet->cuts.items[i].stored;
    rects[i] = (stbrp_rect){.w = own.width + padding, .h = own.height + padding};
    area += (double)rects[i].w * rects[i].h;
    width = MAX(width, rects[i].w);
  }
  width = (int)MIN(MAX(width, 1.1 * sqrt(area)), IMAGE_SIDE_MAX + padding);
  stbrp_node *nodes = allocate((size_t)width, sizeof *nodes);
  stbrp_context packer;
  stbrp_init_target(&packer, width, IMAGE_SIDE_MAX + padding, nodes, width);
  Rect size = {0};
  for (int i = stbrp_pack_rects(&packer, rects, count) ? 0 : count; i < count; i++) {
    Rect *own = &sheet->cuts.items[i].stored;
    own->x = rects[i].x, own->y = rects[i].y;
    size =
        (Rect){0, 0, MAX(size.width, own->x + own->width), MAX(size.height, own->y + own->height)};
  }
  free(nodes), free(rects);
  return size;
}

static void copy_frame(Image *page, const Image *frame, const Cut *cut) {
  for (int y = 0; y < cut->stored.height; y++) {
    Image row = {.width = cut->stored.width, .height = 1, .bits = frame->bits};
    row.pixels = (char *)image_row(frame, cut->top + y) + cut->left * frame->bits / 2;
    image_paste(page, &row, cut->stored.x, cut->stored.y + y);
  }
}

bool sheet_build(Sheet *sheet, Spool *frames, SheetSettings settings, Error *error) {
  for (size_t i = 0; i < frames->count; i++) {
    const Image *frame = settings.trim ? spool_read(frames, i, error) : frames->frame;
    if (!frame) return false;
    array_push(&sheet->cuts, settings.trim ? trimmed(frame) : cut_of_image(frame));
  }
  if (!sheet->cuts.count) return fail(error, "there are no frames");
  Rect size = settings.trim ? pack(sheet, settings.padding) : place_in_grid(sheet, settings);
  if (!size.width) return fail(error, "the frames do not fit in %d pixels a side", IMAGE_SIDE_MAX);
  sheet->image = image_create(size.width, size.height, frames->frame->bits, error);
  for (size_t i = 0; sheet->image && i < frames->count; i++) {
    const Image *frame = spool_read(frames, i, error);
    if (!frame) return false;
    copy_frame(sheet->image, frame, &sheet->cuts.items[i]);
  }
  return sheet->image;
}

static void add_rect(cJSON *parent, const char *name, Rect rect, bool with_place) {
  cJSON *entry = cJSON_AddObjectToObject(parent, name);
  if (with_place) cJSON_AddNumberToObject(entry, "x", rect.x);
  if (with_place) cJSON_AddNumberToObject(entry, "y", rect.y);
  cJSON_AddNumberToObject(entry, "w", rect.width);
  cJSON_AddNumberToObject(entry, "h", rect.height);
}

static void describe_frame(cJSON *entry, const Cut *cut, double milliseconds) {
  Rect kept = {cut->left, cut->top, cut->stored.width, cut->stored.height};
  add_rect(entry, "frame", cut->stored, true);
  cJSON_AddFalseToObject(entry, "rotated");
  cJSON_AddBoolToObject(entry, "trimmed", kept.width < cut->width || kept.height < cut->height);
  add_rect(entry, "spriteSourceSize", kept, true);
  add_rect(entry, "sourceSize", (Rect){0, 0, cut->width, cut->height}, false);
  cJSON_AddNumberToObject(entry, "duration", MAX(milliseconds, 1));
}

static void describe_page(cJSON *meta, const Sheet *sheet, const char *image_name, double fps) {
  cJSON_AddStringToObject(meta, "app", "spritefx");
  cJSON_AddStringToObject(meta, "version", "1");
  cJSON_AddStringToObject(meta, "image", image_name);
  cJSON_AddStringToObject(meta, "format", sheet->image->bits == 8 ? "RGBA8888" : "RGBA16161616");
  add_rect(meta, "size", cut_of_image(sheet->image).stored, false);
  cJSON_AddStringToObject(meta, "scale", "1");
  cJSON_AddNumberToObject(meta, "fps", fps);
  if (sheet->columns) cJSON_AddNumberToObject(meta, "columns", sheet->columns);
  if (sheet->rows) cJSON_AddNumberToObject(meta, "rows", sheet->rows);
}

// Durations are whole numbers, as readers expect, rounded so that the errors do not add up.
char *sheet_describe(const Sheet *sheet, const char *image_name, double fps) {
  cJSON *root = cJSON_CreateObject(), *frames = cJSON_AddObjectToObject(root, "frames");
  char *stem = path_stem(image_name);
  Text text = {0};
  for (size_t i = 0; i < sheet->cuts.count; i++) {
    text.count = 0;
    text_format(&text, "%s_%0*zu", stem, sheet->cuts.count > 10000 ? 5 : 4, i);
    describe_frame(cJSON_AddObjectToObject(frames, text.items), &sheet->cuts.items[i],
                   round((double)(i + 1) * 1000 / fps) - round((double)i * 1000 / fps));
  }
  describe_page(cJSON_AddObjectToObject(root, "meta"), sheet, image_name, fps);
  char *printed = cJSON_Print(root);
  text.count = 0;
  if (printed) text_format(&text, "%s\n", printed);
  cJSON_free(printed), cJSON_Delete(root), free(stem);
  if (!printed) array_free(&text);
  return text.items;
}

void sheet_free(Sheet *sheet) {
  release(sheet->image);
  array_free(&sheet->cuts);
}
