#include "model/loose_json.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 128, ESCAPE_LENGTH = 6 }; // nothing that camtex reads lies nearly so deep

static bool is_among(char c, const char *set) { return c && strchr(set, c); }

// The end of the string, word or punctuation mark that starts at `at`.
static const char *token_end(const char *at, const char *end) {
  if (is_among(*at, "{}[]:")) return at + 1;
  if (*at != '"') {
    while (at < end && (unsigned char)*at > ' ' && !is_among(*at, "{}[]:,\"")) at++;
    return at;
  }
  for (at++; at < end && *at != '"'; at++)
    if (*at == '\\' && at + 1 < end) at++;
  return at < end ? at + 1 : end;
}

// Whether a \uXXXX is at `at`, whose first digit is D and whose second is one of these.
static bool is_surrogate(const char *at, const char *end, const char *second_digits) {
  return end - at >= ESCAPE_LENGTH && at[0] == '\\' && at[1] == 'u' && is_among(at[2], "dD") &&
         is_among(at[3], second_digits) && isxdigit((unsigned char)at[4]) && isxdigit((unsigned char)at[5]);
}

static void write_string(Text *strict, const char *at, const char *end) {
  while (at < end) {
    bool high = is_surrogate(at, end, "89abAB"), low = is_surrogate(at, end, "cdefCDEF");
    size_t length = *at == '\\' && at + 1 < end ? 2 : 1;
    if (high && is_surrogate(at + ESCAPE_LENGTH, end, "cdefCDEF")) length = 2 * ESCAPE_LENGTH;
    else if (high || low) length = ESCAPE_LENGTH;
    if (length == ESCAPE_LENGTH) text_add(strict, "\\ufffd");
    else text_append(strict, at, length);
    at += length;
  }
}

static void write_word(Text *strict, const char *at, const char *end) {
  char word[512] = "", *rest;
  text_append(&TEXT_IN(word), at, end - at);
  double number = strtod(word, &rest);
  bool is_number = is_among(*word, "-0123456789") && !*rest && end - at < (int)sizeof word && isfinite(number);
  if (is_number) snprintf(word, sizeof word, "%.17g", number);
  // C's words for what is not finite become a number that is not, for whoever uses it to refuse.
  bool is_c_nan =
      !is_number && (strstr(word, "nan") || strstr(word, "inf") || strstr(word, "Inf") || strchr(word, '#'));
  text_add(strict, "%s", is_c_nan && is_among(*word, "-0123456789n") ? "1e999" : word);
}

// Goes through the text token by token. Commas are dropped, and written anew wherever one value follows another.
void loose_json_rewrite(const char *text, size_t size, Text *strict) {
  int depth = 0;
  bool after_value = false;
  for (const char *at = text, *end = text + size; at < end && *at;) {
    if ((unsigned char)*at <= ' ' || *at == ',') {
      at++;
      continue;
    }
    const char *next = token_end(at, end);
    bool opens = is_among(*at, "{["), closes = is_among(*at, "}]");
    if (depth <= DEEPEST) {
      if (after_value && !closes && *at != ':') text_add(strict, ",");
      if (opens && depth == DEEPEST) text_add(strict, "null");
      else if (opens || closes || *at == ':') text_append(strict, at, 1);
      else if (*at == '"') write_string(strict, at, next);
      else write_word(strict, at, next);
    }
    depth += opens - closes;
    after_value = !opens && *at != ':';
    at = next;
  }
}
