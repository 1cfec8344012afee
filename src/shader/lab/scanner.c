#include "shader/lab/scanner.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "base/unicode.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// ---- Characters

// Besides ASCII's spaces, text from a web page or an input method has the no-break and the ideographic space, and files
// that were joined have byte-order marks.
static size_t space_length(const char *text) {
  if (text_starts_with(text, "\u00A0")) return 2;
  if (text_starts_with(text, "\u3000") || text_starts_with(text, "\uFEFF")) return 3;
  return isspace((unsigned char)*text) ? 1 : 0;
}

static size_t comment_length(const char *text) {
  if (text_starts_with(text, "//")) return strcspn(text, "\r\n");
  if (!text_starts_with(text, "/*")) return 0;
  const char *end = strstr(text + 2, "*/");
  return end ? (size_t)(end + 2 - text) : strlen(text);
}

const char *camtex_lab_skip_space(const char *text) {
  for (;;) {
    size_t length = space_length(text) + comment_length(text);
    // Unity writes these lines when it upgrades an old shader.
    if (text_starts_with(text, "#warning")) length = strcspn(text, "\r\n");
    if (length == 0) return text;
    text += length;
  }
}

size_t camtex_lab_word_length(const char *text) {
  size_t length = 0;
  while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
  return length;
}

bool camtex_lab_word_is(const char *text, const char *word) {
  size_t length = strlen(word);
  return strncasecmp(text, word, length) == 0 && camtex_lab_word_length(text) == length;
}

static void move_to(LabScanner *scanner, const char *end) {
  for (; scanner->at < end; scanner->at++) {
    const char *byte = scanner->at;
    if (byte[0] == '\n' || (byte[0] == '\r' && byte[1] != '\n')) {
      scanner->location.line++;
      scanner->location.column = 1;
    } else if (!utf8_is_continuation(*byte)) {
      scanner->location.column++;
    }
  }
}

void camtex_lab_advance(LabScanner *scanner, size_t length) {
  move_to(scanner, camtex_lab_skip_space(scanner->at + length));
}

// ---- Errors and memory

// The word or the character at which the scanner stands.
static const char *token_text(LabScanner *scanner) {
  int length = (int)camtex_lab_word_length(scanner->at);
  if (length == 0) length = 1;
  while (utf8_is_continuation(scanner->at[length])) length++;
  return camtex_unit_format(scanner->unit, "%.*s", length, scanner->at);
}

_Noreturn void camtex_lab_fail_expected(LabScanner *scanner, const char *wanted) {
  if (!*scanner->at) camtex_unit_fail(scanner->unit, &scanner->location, "Expected %s, but the file ends.", wanted);
  camtex_unit_fail(scanner->unit, &scanner->location, "Expected %s, not %s.", wanted,
                   camtex_names_quote(token_text(scanner)).text);
}

void camtex_lab_check_room(LabScanner *scanner, int count, int limit, const char *what) {
  if (count >= limit) camtex_unit_fail(scanner->unit, &scanner->location, "The limit is %d %s.", limit, what);
}

void *camtex_lab_alloc(LabScanner *scanner, size_t count, size_t size) {
  void *block = camtex_pool_alloc(scanner->pool, count, size);
  if (!block) camtex_unit_fail_memory(scanner->unit);
  return block;
}

const char *camtex_lab_copy(LabScanner *scanner, const char *text, size_t length) {
  return memcpy(LAB_NEW(scanner, char, length + 1), text, length);
}

// ---- Symbols and words

bool camtex_lab_accept(LabScanner *scanner, char symbol) {
  if (*scanner->at != symbol) return false;
  camtex_lab_advance(scanner, 1);
  return true;
}

void camtex_lab_expect(LabScanner *scanner, char symbol) {
  if (!camtex_lab_accept(scanner, symbol)) camtex_lab_fail_expected(scanner, (char[]){'"', symbol, '"', '\0'});
}

bool camtex_lab_accept_word(LabScanner *scanner, const char *word) {
  if (!camtex_lab_word_is(scanner->at, word)) return false;
  camtex_lab_advance(scanner, strlen(word));
  return true;
}

int camtex_lab_accept_among(LabScanner *scanner, const char *words) {
  size_t wanted_length = camtex_lab_word_length(scanner->at);
  for (int index = 0; *words;) {
    size_t length = strcspn(words, "/ ");
    if (length == wanted_length && strncasecmp(scanner->at, words, length) == 0) {
      camtex_lab_advance(scanner, length);
      return index;
    }
    if (words[length] == ' ') index++;
    words += length + 1;
  }
  return NONE;
}

int camtex_lab_expect_among(LabScanner *scanner, const char *words, const char *what) {
  int index = camtex_lab_accept_among(scanner, words);
  if (index != NONE) return index;
  if (camtex_lab_word_length(scanner->at) == 0)
    camtex_lab_fail_expected(scanner, camtex_unit_format(scanner->unit, "a %s", what));

  Nearest search = {.wanted = token_text(scanner)};
  for (size_t length; *words; words += length + 1) {
    length = strcspn(words, "/ ");
    camtex_names_consider(&search, camtex_unit_format(scanner->unit, "%.*s", (int)length, words));
  }
  camtex_fail_unknown(scanner->unit->error, CAMTEX_SHADER, what, search.wanted, search.best);
  camtex_unit_rethrow(scanner->unit, &scanner->location);
}

const char *camtex_lab_expect_name(LabScanner *scanner, const char *wanted) {
  size_t length = camtex_lab_word_length(scanner->at);
  if (length == 0) camtex_lab_fail_expected(scanner, wanted);
  const char *name = camtex_lab_copy(scanner, scanner->at, length);
  camtex_lab_advance(scanner, length);
  return name;
}

// A string has no escapes.
const char *camtex_lab_expect_string(LabScanner *scanner, const char *wanted) {
  if (*scanner->at != '"') camtex_lab_fail_expected(scanner, camtex_unit_format(scanner->unit, "%s in quotes", wanted));
  const char *start = scanner->at + 1;
  size_t length = strcspn(start, "\"\r\n");
  if (start[length] != '"') camtex_unit_fail(scanner->unit, &scanner->location, "The string has no closing quote.");
  camtex_lab_advance(scanner, length + 2);
  return camtex_lab_copy(scanner, start, length);
}

// ---- Numbers

bool camtex_lab_at_number(const LabScanner *scanner) { return char_is_among(*scanner->at, "0123456789.+-"); }

float camtex_lab_expect_number(LabScanner *scanner) {
  bool negative = camtex_lab_accept(scanner, '-');
  char *end;
  double number = strtod(scanner->at, &end);
  if (!camtex_lab_at_number(scanner) || end == scanner->at || !(fabs(number) <= FLT_MAX))
    camtex_lab_fail_expected(scanner, "a number");
  if (camtex_lab_word_is(end, "f")) end++;
  camtex_lab_advance(scanner, end - scanner->at);
  return (float)(negative ? -number : number);
}

void camtex_lab_expect_numbers(LabScanner *scanner, float numbers[4]) {
  bool is_list = camtex_lab_accept(scanner, '(');
  numbers[0] = camtex_lab_expect_number(scanner);
  if (!is_list) return;
  numbers[3] = 1;
  for (int i = 1; i < 4 && camtex_lab_accept(scanner, ','); i++) numbers[i] = camtex_lab_expect_number(scanner);
  camtex_lab_expect(scanner, ')');
}

// ---- Blocks

bool camtex_lab_block_continues(LabScanner *scanner, Location start) {
  if (!*scanner->at) camtex_unit_fail(scanner->unit, &start, "This \"{\" is never closed.");
  return !camtex_lab_accept(scanner, '}');
}

void camtex_lab_skip_block(LabScanner *scanner) {
  Location start = scanner->location;
  camtex_lab_expect(scanner, '{');
  for (int depth = 1; depth > 0;) {
    if (!camtex_lab_block_continues(scanner, start)) depth--;
    else if (camtex_lab_accept(scanner, '{')) depth++;
    else camtex_lab_advance(scanner, 1);
  }
}

Source camtex_lab_expect_code(LabScanner *scanner, const char *end) {
  Location start = scanner->location;
  const char *opening = token_text(scanner);
  move_to(scanner, scanner->at + strlen(opening));
  Source code = {.file = start.source->file, .line = scanner->location.line, .column = scanner->location.column};

  const char *at = scanner->at;
  while (!camtex_lab_word_is(at, end)) {
    if (!*at) camtex_unit_fail(scanner->unit, &start, "This %s has no %s.", opening, end);
    size_t length = comment_length(at) + camtex_lab_word_length(at);
    at += length > 0 ? length : 1;
  }
  code.text = camtex_lab_copy(scanner, scanner->at, at - scanner->at);
  camtex_lab_advance(scanner, at + strlen(end) - scanner->at);
  return code;
}
