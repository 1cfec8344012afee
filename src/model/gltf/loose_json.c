// Rewrites JSON token by token, without parsing it. Commas are dropped, and written anew wherever one value follows
// another.
#include "model/gltf/loose_json.h"

#include "base/json_tree.h"
#include "base/unicode.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Nothing that camtex reads lies nearly this deep.
enum { MAX_DEPTH = 128 };
static_assert((int)MAX_DEPTH <= (int)JSON_TREE_MAX_DEPTH, "the parser must accept the repaired text");

enum { WORD_SIZE = 512 }; // a longer bare word is cut

// As in cJSON, every control character is white space.
static bool is_space(char c) { return (unsigned char)c <= ' '; }

// The end of the punctuation mark, string or bare word that starts at `at`.
static const char *token_end(const char *at, const char *end) {
  if (char_is_among(*at, "{}[]:")) return at + 1;

  if (*at == '"') {
    for (at++; at < end && *at != '"'; at++)
      if (*at == '\\' && at + 1 < end) at++;
    return at < end ? at + 1 : end;
  }

  while (at < end && !is_space(*at) && !char_is_among(*at, "{}[]:,\"")) at++;
  return at;
}

// The UTF-16 code unit of the \uXXXX at `at`, or -1 if there is none.
static int escaped_unit(const char *at, const char *end) {
  return end - at >= UNICODE_ESCAPE_LENGTH ? camtex_unicode_read_escape(at) : -1;
}

static void write_string(Text *repaired, const char *at, const char *end) {
  while (at < end) {
    int unit = escaped_unit(at, end);
    bool is_high = unicode_is_high_surrogate(unit);

    if (is_high && unicode_is_low_surrogate(escaped_unit(at + UNICODE_ESCAPE_LENGTH, end))) {
      camtex_text_append(repaired, at, 2 * UNICODE_ESCAPE_LENGTH);
      at += 2 * UNICODE_ESCAPE_LENGTH;
    } else if (is_high || unicode_is_low_surrogate(unit)) {
      camtex_text_add(repaired, "\\ufffd");
      at += UNICODE_ESCAPE_LENGTH;
    } else {
      size_t length = *at == '\\' && at + 1 < end ? 2 : 1;
      camtex_text_append(repaired, at, length);
      at += length;
    }
  }
}

// How C libraries print what is not finite: nan, -nan(ind), -inf, -Infinity, 1.#QNAN and so on.
static bool spells_non_finite(const char *word) {
  if (!char_is_among(*word, "-0123456789n")) return false;
  return strstr(word, "nan") || strstr(word, "inf") || strstr(word, "Inf") || strchr(word, '#');
}

// A bare word is a number, true, false, null or a fault. A number is printed anew, which shortens one that is too long.
static void write_word(Text *repaired, const char *at, const char *end) {
  char word[WORD_SIZE] = "";
  camtex_text_append(&TEXT_IN(word), at, end - at);
  bool is_whole_word = end - at < WORD_SIZE;

  char *rest;
  double number = strtod(word, &rest);
  if (is_whole_word && char_is_among(*word, "-0123456789") && *rest == '\0' && isfinite(number)) {
    snprintf(word, sizeof word, "%.17g", number); // 17 digits keep any double exactly
  } else if (spells_non_finite(word)) {
    snprintf(word, sizeof word, "1e999"); // this parses as infinity, which is refused only if the value is used
  }
  camtex_text_add(repaired, "%s", word);
}

static void write_token(Text *repaired, const char *at, const char *end) {
  if (char_is_among(*at, "{}[]:")) camtex_text_append(repaired, at, 1);
  else if (*at == '"') write_string(repaired, at, end);
  else write_word(repaired, at, end);
}

void camtex_gltf_repair_json(const char *text, size_t size, Text *repaired) {
  const char *at = text, *end = text + size;
  int depth = 0;
  bool after_value = false;

  while (at < end && *at != '\0') {
    if (is_space(*at) || *at == ',') {
      at++;
      continue;
    }
    const char *next = token_end(at, end);
    bool opens = char_is_among(*at, "{["), closes = char_is_among(*at, "}]"), is_colon = *at == ':';

    // A container that opens at the limit is written as null, and all that it holds is skipped, with its closer.
    if (depth <= MAX_DEPTH) {
      if (after_value && !closes && !is_colon) camtex_text_add(repaired, ",");
      if (opens && depth == MAX_DEPTH) camtex_text_add(repaired, "null");
      else write_token(repaired, at, next);
    }

    if (opens) depth++;
    if (closes) depth--;
    after_value = !opens && !is_colon;
    at = next;
  }
}
