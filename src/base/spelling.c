#include "base/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "base/memory.h"

static bool alike(char a, char b) { return tolower((unsigned char)a) == tolower((unsigned char)b); }

// Insertions, deletions, substitutions and swaps of neighbours, ignoring case.
static size_t edit_distance(const char *a, const char *b) {
  size_t rows = MIN(strlen(a), SPELLING_LONGEST), columns = MIN(strlen(b), SPELLING_LONGEST);
  size_t cost[SPELLING_LONGEST + 1][SPELLING_LONGEST + 1] = {{0}};
  for (size_t i = 0; i <= rows; i++) cost[i][0] = i;
  for (size_t j = 0; j <= columns; j++) cost[0][j] = j;
  for (size_t i = 1; i <= rows; i++) {
    for (size_t j = 1; j <= columns; j++) {
      size_t best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
      best = MIN(best, cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
        best = MIN(best, cost[i - 2][j - 2] + 1);
      cost[i][j] = best;
    }
  }
  return cost[rows][columns];
}

static bool contains(const char *whole, const char *part) {
  return strlen(part) >= 3 && strstr(whole, part);
}

// What other engines call it.
static bool is_synonym(const char *typed, const char *name) {
  static const char *const pairs[][2] = {
      {"texture", "material"}, {"image", "material"},    {"image", "texture"},
      {"scale", "size"},       {"width", "size"},        {"angle", "rotation"},
      {"alpha", "color"},      {"alpha", "a"},           {"gravity", "acceleration"},
      {"velocity", "speed"},   {"velocity", "vx"},       {"position", "x"},
      {"damping", "drag"},     {"amount", "max"},        {"look_at", "target"},
      {"color", "r"},          {"range", "attenuation"}, {"radius", "attenuation"},
      {"return", "enter"}};
  for (size_t i = 0; i < COUNT_OF(pairs); i++)
    if (strcmp(pairs[i][0], typed) == 0 && strcmp(pairs[i][1], name) == 0) return true;
  return false;
}

void spelling_offer(Spelling *spelling, const char *name) {
  size_t distance = edit_distance(spelling->typed, name);
  // "pos" means "position" and "lifetime" means "life", however many letters apart they are.
  bool abbreviated = contains(name, spelling->typed) || contains(spelling->typed, name);
  size_t cost = abbreviated ? MIN(distance * 100, 150 + distance) : distance * 100;
  if (is_synonym(spelling->typed, name)) cost = 50;
  if (spelling->nearest && cost >= spelling->cost) return;
  spelling->nearest = name;
  spelling->cost = cost;
}
