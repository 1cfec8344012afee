// A recursive-descent syntax check of JSON with comments, whose errors name the usual slips.
#include "scene/json/scan.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

enum { MAX_NUMBER_LENGTH = 63 }; // older versions of cJSON read no more than this
enum { MAX_SHOWN_BYTES = 24 };   // of an unexpected word, in a message

typedef struct Scanner {
  char *at;
  Place place; // of `at`
  Encoding encoding;
  JsonPositions *positions;
  CamtexError *error;
} Scanner;

static bool is_digit(char c) { return isdigit((unsigned char)c); }

// Whether it may be part of a number, or of text that someone forgot to put in quotes.
static bool is_word_character(char c) { return isalnum((unsigned char)c) || char_is_among(c, "_$#.+-"); }

static void advance(Scanner *scanner) {
  assert(*scanner->at != '\0');
  camtex_encoding_advance_place(&scanner->place, scanner->at);
  scanner->at++;
}

static void advance_to(Scanner *scanner, const char *end) {
  while (scanner->at < end) advance(scanner);
}

// ---- Errors

static bool refuse(Scanner *scanner, Place place, const char *message) {
  camtex_fail(scanner->error, CAMTEX_SYNTAX, "%s", message);
  return camtex_fail_at(scanner->error, place);
}

static bool refuse_over_limit(Scanner *scanner, int limit, const char *what) {
  camtex_fail(scanner->error, CAMTEX_LIMIT, "The limit is %d %s.", limit, what);
  return camtex_fail_at(scanner->error, scanner->place);
}

// U+2018 to U+201F, which word processors put in place of straight quotes.
static bool is_curly_quote(const char *at) {
  return text_starts_with(at, "\xE2\x80") && (unsigned char)at[2] >= 0x98 && (unsigned char)at[2] <= 0x9F;
}

// A sentence, with a space before it, on the slip that is the likely cause of unexpected text. It may be empty.
static const char *hint_for(const char *at) {
  const char *after_sign = *at == '-' ? at + 1 : at;
  if (*at == '`') return " This looks like Markdown.";
  if (*at == '\'' || is_curly_quote(at)) return " Text goes in straight double quotes.";
  if (!isascii((unsigned char)*at)) return " That character is not ASCII.";
  if (*at == '<') return " This looks like HTML or XML.";
  if (text_starts_with(after_sign, "NaN") || text_starts_with(after_sign, "Inf")) return " Numbers must be finite.";
  if (is_digit(*at) || char_is_among(*at, ".+-")) return " Numbers are written like 0, -0.5 or 1e3.";
  if (is_word_character(*at)) return " Keys and text go in double quotes; true, false and null in lower case.";
  return "";
}

// The length in bytes of the word, or else of the one character, that starts at `at`.
static int shown_length(const char *at) {
  int length = 1;
  if (is_word_character(*at)) {
    while (length < MAX_SHOWN_BYTES && is_word_character(at[length])) length++;
  } else {
    while (length < MAX_SHOWN_BYTES && utf8_is_continuation(at[length])) length++;
  }
  return length;
}

static bool refuse_unexpected(Scanner *scanner, const char *expected) {
  if (*scanner->at == '\0') {
    camtex_fail(scanner->error, CAMTEX_SYNTAX, "Expected %s, but the text ends.", expected);
  } else {
    char found[MAX_SHOWN_BYTES + 1] = "";
    memcpy(found, scanner->at, shown_length(scanner->at));
    camtex_fail(scanner->error, CAMTEX_SYNTAX, "Expected %s, not %s.%s", expected, camtex_quote(found).text,
                hint_for(scanner->at));
  }
  return camtex_fail_at(scanner->error, scanner->place);
}

// ---- White space and comments

// Just past the comment that starts at `at`, or NULL if it is never closed.
static const char *comment_end(const char *at) {
  if (at[1] == '/') return at + strcspn(at, "\r\n");
  const char *closer = strstr(at + 2, "*/");
  return closer ? closer + 2 : NULL;
}

static bool skip_space_and_comments(Scanner *scanner) {
  for (;;) {
    while (*scanner->at == ' ' || *scanner->at == '\n' || *scanner->at == '\r' || *scanner->at == '\t')
      advance(scanner);
    if (scanner->at[0] != '/' || !char_is_among(scanner->at[1], "/*")) return true;

    char *start = scanner->at;
    const char *end = comment_end(start);
    if (!end) return refuse(scanner, scanner->place, "This comment is never closed with */.");
    advance_to(scanner, end);
    memset(start, ' ', end - start);
  }
}

// ---- Strings

// The length of the escape sequence at `at`. It is 0 for one that is not valid, for half of a surrogate pair, and for
// \u0000, which would end the C string early.
static int escape_length(const char *at) {
  if (char_is_among(at[1], "\"\\/bfnrt")) return 2;
  int unit = camtex_unicode_read_escape(at);
  if (unit <= 0 || unicode_is_low_surrogate(unit)) return 0;
  if (!unicode_is_high_surrogate(unit)) return UNICODE_ESCAPE_LENGTH;

  int next_unit = camtex_unicode_read_escape(at + UNICODE_ESCAPE_LENGTH);
  return unicode_is_low_surrogate(next_unit) ? 2 * UNICODE_ESCAPE_LENGTH : 0;
}

static bool scan_escape(Scanner *scanner) {
  int length = escape_length(scanner->at);
  if (length > 0) {
    advance_to(scanner, scanner->at + length);
    return true;
  }
  if (text_starts_with(scanner->at, "\\u0000")) return refuse(scanner, scanner->place, "A string cannot hold \\u0000.");
  return refuse(scanner, scanner->place, "This escape is not valid. Write \\\\ for a backslash, and / in paths.");
}

static bool scan_string(Scanner *scanner) {
  assert(*scanner->at == '"');
  Place start = scanner->place;
  advance(scanner);

  while (*scanner->at != '"') {
    unsigned char c = *scanner->at;
    if (c == '\0' || c == '\n' || c == '\r')
      return refuse(scanner, start, "This string has no closing quote on its line.");
    if (c < ' ')
      return refuse(scanner, scanner->place, "A string cannot hold a tab or control character. Write \\t for a tab.");
    if (!isascii(c) && scanner->encoding == ENCODING_UNKNOWN) {
      return refuse(scanner, scanner->place,
                    "The file mixes encodings, or is in an unknown code page. Save it as UTF-8.");
    }

    if (c != '\\') advance(scanner);
    else if (!scan_escape(scanner)) return false;
  }
  advance(scanner);
  return true;
}

// ---- Numbers, true, false and null

// Just past one or more digits, or NULL if there are none.
static const char *digits_end(const char *at) {
  if (!is_digit(*at)) return NULL;
  while (is_digit(*at)) at++;
  return at;
}

// number = ["-"] ("0" | digits) ["." digits] [("e" | "E") ["+" | "-"] digits]
static const char *number_end(const char *at) {
  if (*at == '-') at++;
  at = *at == '0' ? at + 1 : digits_end(at);
  if (at && *at == '.') at = digits_end(at + 1);
  if (at && (*at == 'e' || *at == 'E')) at = digits_end(char_is_among(at[1], "+-") ? at + 2 : at + 1);
  return at;
}

static const char *keyword_end(const char *at) {
  static const char *const keywords[] = {"true", "false", "null"};
  for (int i = 0; i < COUNT_OF(keywords); i++)
    if (text_starts_with(at, keywords[i])) return at + strlen(keywords[i]);
  return NULL;
}

static bool scan_literal(Scanner *scanner) {
  const char *end = number_end(scanner->at);
  if (!end) end = keyword_end(scanner->at);
  if (!end || is_word_character(*end)) return refuse_unexpected(scanner, "a value");
  if (end - scanner->at > MAX_NUMBER_LENGTH)
    return refuse_over_limit(scanner, MAX_NUMBER_LENGTH, "characters in a number");
  advance_to(scanner, end);
  return true;
}

// ---- Arrays and objects

static bool record_position(Scanner *scanner, int index) {
  JsonPositions *positions = scanner->positions;
  if (positions->count == MAX_JSON_VALUES) return refuse_over_limit(scanner, MAX_JSON_VALUES, "keys and values");
  if (!RESERVE(positions->items, positions->count + 1)) return camtex_fail_memory(scanner->error);
  positions->items[positions->count++] =
      (JsonPosition){.line = scanner->place.line, .column = scanner->place.column, .index = index};
  return true;
}

// key = string ":"
static bool scan_key(Scanner *scanner) {
  if (*scanner->at != '"') return refuse_unexpected(scanner, "a key in double quotes");
  if (!record_position(scanner, 0) || !scan_string(scanner) || !skip_space_and_comments(scanner)) return false;
  if (*scanner->at != ':') return refuse_unexpected(scanner, "a colon after the key");
  advance(scanner);
  return skip_space_and_comments(scanner);
}

// An array or object that is being scanned.
typedef struct Container {
  char opener, closer;
  Place start;
  int count;      // of its items so far
  Place item_end; // just past the latest item
  char *comma;    // after the latest item, or NULL
} Container;

// Checks that another item may start here, where the container's own closing bracket is not.
static bool check_item_may_start(Scanner *scanner, const Container *container) {
  char next = *scanner->at;
  bool lacks_comma = container->count > 0 && !container->comma;

  // A colon after an array's item means that the item was the next key of the object around the array.
  if (next == '\0' || next == '}' || next == ']' || (lacks_comma && next == ':')) {
    camtex_fail(scanner->error, CAMTEX_SYNTAX, "Expected %c to close the %c at line %d, column %d.", container->closer,
                container->opener, container->start.line, container->start.column);
    return camtex_fail_at(scanner->error, scanner->place);
  }

  if (!lacks_comma) return true;
  if (is_word_character(next) || char_is_among(next, "\"[{"))
    return refuse(scanner, container->item_end, "A comma is missing after this value.");
  return refuse_unexpected(scanner, "a comma");
}

static bool scan_value(Scanner *scanner, int index, int depth);

// array = "[" [value {"," value} [","]] "]"        object = "{" [key value {"," key value} [","]] "}"
static bool scan_container(Scanner *scanner, int depth) {
  if (depth == MAX_JSON_DEPTH) return refuse_over_limit(scanner, MAX_JSON_DEPTH, "levels of nesting");
  bool is_object = *scanner->at == '{';
  Container container = {.opener = *scanner->at, .closer = is_object ? '}' : ']', .start = scanner->place};
  advance(scanner);

  for (;; container.count++) {
    if (!skip_space_and_comments(scanner)) return false;
    if (*scanner->at == container.closer) break;
    if (!check_item_may_start(scanner, &container)) return false;

    if (is_object && !scan_key(scanner)) return false;
    if (!scan_value(scanner, container.count, depth + 1)) return false;
    container.item_end = scanner->place;

    if (!skip_space_and_comments(scanner)) return false;
    container.comma = *scanner->at == ',' ? scanner->at : NULL;
    if (container.comma) advance(scanner);
  }

  if (container.comma) *container.comma = ' '; // cJSON would refuse a trailing comma
  advance(scanner);
  return true;
}

// value = string | array | object | number | "true" | "false" | "null"
static bool scan_value(Scanner *scanner, int index, int depth) {
  if (!record_position(scanner, index)) return false;
  if (*scanner->at == '"') return scan_string(scanner);
  if (*scanner->at == '{' || *scanner->at == '[') return scan_container(scanner, depth);
  return scan_literal(scanner);
}

bool camtex_json_scan(char *text, Encoding encoding, JsonPositions *positions, CamtexError *error) {
  assert(positions->count == 0);
  Scanner scanner = {
      .at = text, .place = {.line = 1, .column = 1}, .encoding = encoding, .positions = positions, .error = error};

  if (!skip_space_and_comments(&scanner)) return false;
  if (*scanner.at == '\0') return refuse(&scanner, scanner.place, "The text is empty. The smallest scene is {}.");
  if (!scan_value(&scanner, 0, 0) || !skip_space_and_comments(&scanner)) return false;
  if (*scanner.at != '\0') return refuse(&scanner, scanner.place, "There is text after the end of the JSON.");
  return true;
}
