#include "base/names.h"

// Only so many characters are compared, which bounds the cost of each name.
enum { COMPARED = 40 };

static int lower(char c) { return c >= 'A' && c <= 'Z' ? c + 32 : c; }

static int least(int a, int b) { return a < b ? a : b; }

bool same_name(const char *a, const char *b) {
  for (; *a && lower(*a) == lower(*b); a++) b++;
  return *a == *b;
}

// The optimal string alignment distance, or `bound` once it cannot be less than that.
static int distance(const char *a, const char *b, int bound) {
  int cost[COMPARED + 1][COMPARED + 1];
  int columns = 0;
  while (columns < COMPARED && b[columns]) columns++;
  for (int j = 0; j <= columns; j++) cost[0][j] = j;
  int i = 0;
  for (; i < COMPARED && a[i]; i++) {
    int row_least = cost[i + 1][0] = i + 1;
    for (int j = 0; j < columns; j++) {
      int best = least(cost[i][j] + (lower(a[i]) != lower(b[j])), least(cost[i][j + 1], cost[i + 1][j]) + 1);
      if (i && j && lower(a[i]) == lower(b[j - 1]) && lower(a[i - 1]) == lower(b[j]))
        best = least(best, cost[i - 1][j - 1] + 1);
      cost[i + 1][j + 1] = best;
      row_least = least(row_least, best);
    }
    if (row_least >= bound) return bound;
  }
  return cost[i][columns];
}

// Whether one begins with the other, as "far" does "farClipPlane".
static bool abbreviates(const char *a, const char *b) {
  int length = 0;
  while (length < COMPARED && a[length] && lower(a[length]) == lower(b[length])) length++;
  return length >= 3 && (!a[length] || !b[length]);
}

const char *nearest_name(Nearest *search, const char *known) {
  if (!known) return search->best;
  int bound = search->best ? search->distance : COMPARED + 1;
  int found = distance(search->wanted, known, bound);
  if (abbreviates(search->wanted, known)) found = least(found, 2);
  if (found < bound) {
    search->best = known;
    search->distance = found;
  }
  return search->best;
}
