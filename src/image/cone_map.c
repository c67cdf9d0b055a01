#include "image/cone_map.h"

#include <math.h>

#include "base/memory.h"

enum { CONE_LEVELS_MAX = 6, ROWS_PER_TASK = 16, RUN = 64 };
enum { LEFTWARDS = 1, UPWARDS = 2, QUADRANTS = 4 };

// For each quadrant: the highest texel of each cell from which the surface falls that way.
typedef struct Level {
  int width, height;
  float *crests[QUADRANTS];
} Level;

typedef struct Survey {
  Image *field;
  Wrap wrap;
  int level_count, margin; // nothing beyond the margin is looked at
  Level levels[CONE_LEVELS_MAX];
  float highest;
  float *steepness; // squared
} Survey;

static float height_at(const Survey *survey, int x, int y) {
  const Image *field = survey->field;
  return image_pixel(field, wrapped_index(x, field->width, survey->wrap),
                     wrapped_index(y, field->height, survey->wrap))
      .r;
}

static Level new_level(int width, int height) {
  Level level = {.width = width, .height = height};
  for (int q = 0; q < QUADRANTS; q++)
    level.crests[q] = allocate((size_t)width * (size_t)height, sizeof(float));
  return level;
}

static void find_crests(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Survey *survey = context;
  const Level *level = survey->levels;
  for (int row = (int)first; row < (int)(first + count); row++) {
    int y = row - survey->margin;
    float left = 0, own = height_at(survey, -survey->margin, y);
    for (int column = 0; column < level->width; column++) {
      int x = column - survey->margin;
      float right = height_at(survey, x + 1, y);
      float up = height_at(survey, x, y - 1), down = height_at(survey, x, y + 1);
      for (int q = 0; q < QUADRANTS; q++) {
        bool falls = MIN(q & LEFTWARDS ? left : right, q & UPWARDS ? up : down) < own;
        level->crests[q][row * level->width + column] = falls ? own : 0;
      }
      left = own;
      own = right;
    }
  }
}

static Level halved(const Level *fine) {
  Level level = new_level(fine->width / 2, fine->height / 2);
  for (int q = 0; q < QUADRANTS; q++) {
    for (int y = 0; y < level.height; y++) {
      const float *top = fine->crests[q] + 2 * y * fine->width, *bottom = top + fine->width;
      for (int x = 0; x < level.width; x++)
        level.crests[q][y * level.width + x] =
            MAX(MAX(top[2 * x], top[2 * x + 1]), MAX(bottom[2 * x], bottom[2 * x + 1]));
    }
  }
  return level;
}

// A cell straight across or straight down lies in two quadrants.
static inline float crest_towards(const Level *level, int at, int dx, int dy) {
  int first = (dx < 0 ? LEFTWARDS : 0) | (dy < 0 ? UPWARDS : 0);
  int second = (dx <= 0 ? LEFTWARDS : 0) | (dy <= 0 ? UPWARDS : 0);
  return MAX(level->crests[first][at], level->crests[second][at]);
}

// Neighbours in a row, whose first lies on the edge of a cell at every level.
typedef struct Run {
  int x, y; // with the margin
  float heights[RUN], steepness[RUN];
} Run;

// How far the nearest texel of the cell `offset` cells away is, from `inside` texels into a cell.
static inline float gap_to_cell(int offset, int inside, int side) {
  int after = offset * side - inside, before = inside - (offset + 1) * side + 1;
  return (float)MAX(MAX(after, before), 0);
}

// Holds each texel against the cell that lies dx and dy cells from its own. A level covers the
// neighbours of the cell's parent, less the cell's own neighbours, which the level before covered.
static void hold_against(Run *run, const Level *level, int shift, int dx, int dy) {
  int side = 1 << shift, row = ((run->y >> shift) + dy) * level->width;
  float crests[RUN], down = gap_to_cell(dy, run->y & (side - 1), side);
  for (int i = 0; i < RUN; i += side) {
    int own = (run->x + i) >> shift;
    bool covered = dx + (own & 1) >= -2 && dx + (own & 1) <= 3;
    float crest = covered ? crest_towards(level, row + own + dx, dx, dy) : 0;
    for (int j = 0; j < side; j++) crests[i + j] = crest;
  }
  for (int i = 0; i < RUN; i++) {
    float across = gap_to_cell(dx, i & (side - 1), side),
          rise = MAX(crests[i] - run->heights[i], 0);
    float steepness = rise * rise / (across * across + down * down);
    run->steepness[i] = MAX(run->steepness[i], steepness);
  }
}

static void survey_run(const Survey *survey, Run *run) {
  for (int shift = 0; shift < survey->level_count; shift++) {
    int top = -2 - (run->y >> shift & 1), inner = shift ? 1 : 0;
    for (int dy = top; dy < top + 6; dy++)
      for (int dx = -3; dx <= 3; dx++)
        if (MAX(abs(dx), abs(dy)) > inner) hold_against(run, &survey->levels[shift], shift, dx, dy);
  }
}

static void survey_rows(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Survey *survey = context;
  int width = survey->field->width;
  for (int y = (int)first; y < (int)(first + count); y++) {
    for (int x = 0; x < width; x += RUN) {
      Run run = {.x = x + survey->margin, .y = y + survey->margin};
      for (int i = 0; i < RUN; i++) {
        run.heights[i] = height_at(survey, x + i, y);
        float unseen = (survey->highest - run.heights[i]) / (float)survey->margin;
        run.steepness[i] = unseen * unseen;
      }
      survey_run(survey, &run);
      for (int i = 0; i < MIN(RUN, width - x); i++)
        survey->steepness[y * width + x + i] = run.steepness[i];
    }
  }
}

// Each texel takes the narrowest cone around it, so that the GPU's filter cannot widen any.
static void store_rows(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Survey *survey = context;
  int width = survey->field->width, height = survey->field->height;
  for (int y = (int)first; y < (int)(first + count); y++) {
    const float *above = survey->steepness + wrapped_index(y - 1, height, survey->wrap) * width;
    const float *below = survey->steepness + wrapped_index(y + 1, height, survey->wrap) * width;
    for (int x = 0; x < width; x++) {
      float most = 0;
      for (int dx = -1; dx <= 1; dx++) {
        int at = wrapped_index(x + dx, width, survey->wrap);
        most = MAX(MAX(most, survey->steepness[y * width + at]), MAX(above[at], below[at]));
      }
      float root = sqrtf(sqrtf(most) * UINT16_MAX);
      ((Pixel *)survey->field->pixels)[y * width + x].g = (uint16_t)MIN(root + 1, UINT16_MAX);
    }
  }
}

static void build_levels(Survey *survey, Workers *workers) {
  size_t width = (size_t)survey->field->width, height = (size_t)survey->field->height;
  survey->levels[0] = new_level((int)round_up(width, RUN) + 2 * survey->margin,
                                (int)round_up(height, (size_t)survey->margin) + 2 * survey->margin);
  workers_run(workers, find_crests, survey, (size_t)survey->levels[0].height, ROWS_PER_TASK);
  for (int i = 1; i < survey->level_count; i++) survey->levels[i] = halved(&survey->levels[i - 1]);
}

void cone_map_build(Image *field, Wrap wrap, Workers *workers) {
  size_t height = (size_t)field->height, count = (size_t)field->width * height;
  Survey survey = {field, wrap, 1, .steepness = allocate(count, sizeof(float))};
  while (survey.level_count < CONE_LEVELS_MAX && 8 << survey.level_count < field->width)
    survey.level_count++;
  survey.margin = 1 << survey.level_count;
  for (size_t i = 0; i < count; i++)
    survey.highest = MAX(survey.highest, ((const Pixel *)field->pixels)[i].r);
  build_levels(&survey, workers);
  workers_run(workers, survey_rows, &survey, height, ROWS_PER_TASK);
  workers_run(workers, store_rows, &survey, height, ROWS_PER_TASK);
  for (int i = 0; i < survey.level_count; i++)
    for (int q = 0; q < QUADRANTS; q++) free(survey.levels[i].crests[q]);
  free(survey.steepness);
}
