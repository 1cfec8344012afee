// Edit distances between names, and names for messages.
#include "base/names.h"

#include "base/unicode.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

// Only this many characters of a name are compared, which bounds the cost of a search among long names.
enum { MAX_COMPARED = 40 };

// A name that is the start of another, as "far" is of "farClipPlane", counts as no more than a small slip, however many
// letters are missing. One or two letters would match too many names.
enum { MIN_ABBREVIATION_LENGTH = 3, ABBREVIATION_DISTANCE = 2 };

static int smaller(int a, int b) { return a < b ? a : b; }

static bool same_letter(char a, char b) { return a == b || tolower((unsigned char)a) == tolower((unsigned char)b); }

bool camtex_names_match(const char *a, const char *b) { return strcasecmp(a, b) == 0; }

// The optimal string alignment distance: the fewest insertions, deletions, substitutions and swaps of neighbours that
// turn `a` into `b`. cost[i][j] is the distance between the first i characters of `a` and the first j of `b`. The
// minimum of a row never falls from one row to the next, so once it reaches `bound` the search returns `bound`.
static int edit_distance(const char *a, const char *b, int bound) {
  int a_length = (int)strnlen(a, MAX_COMPARED);
  int b_length = (int)strnlen(b, MAX_COMPARED);
  int cost[MAX_COMPARED + 1][MAX_COMPARED + 1];
  for (int j = 0; j <= b_length; j++) cost[0][j] = j;

  for (int i = 1; i <= a_length; i++) {
    cost[i][0] = i;
    int row_minimum = i;
    for (int j = 1; j <= b_length; j++) {
      int by_substitution = cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
      int by_insertion_or_deletion = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
      cost[i][j] = smaller(by_substitution, by_insertion_or_deletion);

      bool swapped = i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]);
      if (swapped) cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
      row_minimum = smaller(row_minimum, cost[i][j]);
    }
    if (row_minimum >= bound) return bound;
  }
  return cost[a_length][b_length];
}

static bool one_abbreviates_other(const char *a, const char *b) {
  int shared = 0;
  while (shared < MAX_COMPARED && a[shared] && same_letter(a[shared], b[shared])) shared++;
  return shared >= MIN_ABBREVIATION_LENGTH && (!a[shared] || !b[shared]);
}

const char *camtex_names_consider(Nearest *search, const char *known) {
  if (!known) return search->best;

  int to_beat = search->best ? search->distance : MAX_COMPARED + 1;
  int distance = edit_distance(search->wanted, known, to_beat);
  if (one_abbreviates_other(search->wanted, known)) distance = smaller(distance, ABBREVIATION_DISTANCE);
  if (distance < to_beat) {
    search->best = known;
    search->distance = distance;
  }
  return search->best;
}

const char *camtex_names_shorten(const char *text, char buffer[BRIEF_SIZE]) {
  static const char ellipsis[] = "...";
  if (strlen(text) < BRIEF_SIZE) return text;

  size_t length = BRIEF_SIZE - sizeof ellipsis;
  while (length > 0 && utf8_is_continuation(text[length])) length--;
  memcpy(buffer, text, length);
  memcpy(buffer + length, ellipsis, sizeof ellipsis);
  return buffer;
}

Quoted camtex_names_quote(const char *text) { return camtex_quote(BRIEF(text)); }

bool camtex_fail_unknown(CamtexError *error, CamtexCode code, const char *what, const char *name, const char *nearest) {
  if (!nearest) return camtex_fail(error, code, "Unknown %s %s. There are none.", what, camtex_names_quote(name).text);
  return camtex_fail(error, code, "Unknown %s %s. Did you mean %s?", what, camtex_names_quote(name).text,
                     camtex_quote(nearest).text);
}
