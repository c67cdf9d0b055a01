#include "image/palette.h"

#include <math.h>
#include <string.h>

enum { BIN_BITS = 6, BIN_COUNT = 1 << 3 * BIN_BITS, REFINEMENTS = 6 };

// The eye is keenest for green.
static const double weights[3] = {3, 5, 2};

// A run of bins.
typedef struct Box {
  ColorBin *first, *end;
  double error; // along its widest axis
  int axis;
} Box;

void palette_init(Palette *palette) {
  *palette = (Palette){allocate(BIN_COUNT, sizeof(ColorBin)), .exact.key_size = sizeof(uint32_t),
                       .nearest = allocate(1 << 24, 1)};
}

void palette_free(Palette *palette) {
  free(palette->bins);
  free(palette->nearest);
  interner_free(&palette->exact);
}

void palette_study(Palette *palette, const Image *image) {
  const uint8_t *p = image->pixels;
  for (size_t i = 0; i < image_area(image); i++, p += 4) {
    if (!p[3]) continue;
    if (palette->exact.count <= PALETTE_SIZE)
      intern(&palette->exact, (uint8_t[]){p[0], p[1], p[2], 0});
    enum { DROP = 8 - BIN_BITS };
    ColorBin *bin =
        &palette->bins[p[0] >> DROP << 2 * BIN_BITS | p[1] >> DROP << BIN_BITS | p[2] >> DROP];
    for (int axis = 0; axis < 3; axis++) bin->sums[axis] += p[axis];
    bin->count++;
  }
}

static double mean_of(const ColorBin *bin, int axis) { return bin->sums[axis] / bin->count; }

static void add_bin(ColorBin *sum, const ColorBin *bin) {
  for (int axis = 0; axis < 3; axis++) sum->sums[axis] += bin->sums[axis];
  sum->count += bin->count;
}

static ColorBin total_of(const Box *box) {
  ColorBin total = {0};
  for (const ColorBin *bin = box->first; bin < box->end; bin++) add_bin(&total, bin);
  return total;
}

static Box box_of(ColorBin *first, ColorBin *end) {
  Box box = {first, end, 0, 0};
  ColorBin total = total_of(&box);
  for (int axis = 0; axis < 3 && end - first > 1; axis++) {
    double error = 0;
    for (const ColorBin *bin = first; bin < end; bin++)
      error += pow(mean_of(bin, axis) - mean_of(&total, axis), 2) * bin->count * weights[axis];
    if (error > box.error) box.error = error, box.axis = axis;
  }
  return box;
}

// At its mean. Returns the upper part.
static Box split(Box *box) {
  ColorBin total = total_of(box), *middle = box->first, *end = box->end;
  for (ColorBin *bin = box->first; bin < end - (middle == end - 1); bin++) {
    if (mean_of(bin, box->axis) > mean_of(&total, box->axis)) continue;
    ColorBin low = *bin;
    *bin = *middle;
    *middle++ = low;
  }
  middle += middle == box->first;
  *box = box_of(box->first, middle);
  return box_of(middle, end);
}

static void set_color(Palette *palette, int entry, const ColorBin *total) {
  for (int axis = 0; axis < 3 && total->count > 0; axis++)
    palette->colors[entry][axis] = (uint8_t)lrint(mean_of(total, axis));
}

static int nearest_to(Palette *palette, const int color[3]) {
  uint8_t *known = &palette->nearest[color[0] << 16 | color[1] << 8 | color[2]];
  if (*known) return *known - 1;
  int least = INT32_MAX;
  for (int entry = 0; entry < palette->count; entry++) {
    int distance = 0;
    for (int axis = 0; axis < 3; axis++) {
      int apart = color[axis] - palette->colors[entry][axis];
      distance += apart * apart * (int)weights[axis];
    }
    if (distance < least) least = distance, *known = (uint8_t)(entry + 1);
  }
  return *known - 1;
}

static void refine(Palette *palette, const ColorBin *end) {
  ColorBin totals[PALETTE_SIZE] = {0};
  for (const ColorBin *bin = palette->bins; bin < end; bin++) {
    int color[3];
    for (int axis = 0; axis < 3; axis++) color[axis] = (int)lrint(mean_of(bin, axis));
    add_bin(&totals[nearest_to(palette, color)], bin);
  }
  for (int entry = 0; entry < palette->count; entry++) set_color(palette, entry, &totals[entry]);
  memset(palette->nearest, 0, 1 << 24);
}

// By the root of their counts, or else a plain background would starve the sparks before it.
static ColorBin *gather_bins(Palette *palette) {
  ColorBin *end = palette->bins;
  for (const ColorBin *bin = palette->bins; bin < palette->bins + BIN_COUNT; bin++) {
    double root = sqrt(bin->count);
    if (root > 0)
      *end++ = (ColorBin){{bin->sums[0] / root, bin->sums[1] / root, bin->sums[2] / root}, root};
  }
  return end;
}

void palette_choose(Palette *palette) {
  if (palette->exact.count <= PALETTE_SIZE) {
    for (; (size_t)palette->count < palette->exact.count; palette->count++)
      memcpy(palette->colors[palette->count], interned_key(&palette->exact, palette->count), 3);
    return;
  }
  ColorBin *end = gather_bins(palette);
  Box boxes[PALETTE_SIZE] = {box_of(palette->bins, end)};
  for (palette->count = 1; palette->count < PALETTE_SIZE; palette->count++) {
    Box *worst = boxes;
    for (int i = 1; i < palette->count; i++)
      worst = boxes[i].error > worst->error ? &boxes[i] : worst;
    if (worst->error == 0) break;
    boxes[palette->count] = split(worst);
  }
  for (int entry = 0; entry < palette->count; entry++) {
    ColorBin total = total_of(&boxes[entry]);
    set_color(palette, entry, &total);
  }
  for (int round = 0; round < REFINEMENTS; round++) refine(palette, end);
}

// Four entries in turn, each making up for the error of those before, average to the colour. A
// pixel takes the one for its place in a square of four.
static int dithered(Palette *palette, const uint8_t *pixel, int turn) {
  int wanted[3] = {pixel[0], pixel[1], pixel[2]}, entry = nearest_to(palette, wanted);
  for (; turn > 0; turn--) {
    for (int axis = 0; axis < 3; axis++)
      wanted[axis] =
          CLAMP(pixel[axis] + (wanted[axis] - palette->colors[entry][axis]) * 3 / 4, 0, 255);
    entry = nearest_to(palette, wanted);
  }
  return entry;
}

// A GIF has no partial alpha, so that is dithered too.
void palette_apply(Palette *palette, const Image *image, uint8_t *indices) {
  static const int square[2][2] = {{0, 2}, {3, 1}};
  const uint8_t *p = image->pixels;
  for (int y = 0; y < image->height; y++) {
    for (int x = 0; x < image->width; x++, p += 4) {
      int turn = square[y % 2][x % 2],
          threshold = 64 * turn + 16 * square[y / 2 % 2][x / 2 % 2] + 8;
      *indices++ = p[3] > threshold ? (uint8_t)(dithered(palette, p, turn) + 1) : 0;
    }
  }
}
