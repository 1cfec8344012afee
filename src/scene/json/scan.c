#include "scene/json/scan.h"

#include "base/decimal.h"
#include "base/memory.h"

#include <string.h>

enum { LONGEST_NUMBER = 63 }; // what every cJSON reads whole

typedef struct Scanner {
  char *at;
  Place place;
  Encoding encoding;
  Spot *spots;
  int spot_count;
  CamtexError *error;
} Scanner;

static bool among(char c, const char *set) { return c && strchr(set, c); }
static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_word(char c) { return is_digit(c) || ((c | 32) >= 'a' && (c | 32) <= 'z') || among(c, "_$#.+-"); }
static void advance(Scanner *s) { place_advance(&s->place, s->at++); }

static void blank(Scanner *s) {
  advance(s);
  s->at[-1] = ' ';
}

static bool refuse(Scanner *s, Place place, const char *message) {
  fail(s->error, CAMTEX_SYNTAX, "%s", message);
  return fail_at(s->error, place);
}

// Quotes the word or character at the scanner, and says why it is wrong if that is a common slip.
static bool unexpected(Scanner *s, const char *expected) {
  char found[32] = {0};
  const char *c = s->at, *hint = "";
  for (int i = 0; i < 24 && c[i] && (!i || (is_word(*c) ? is_word(c[i]) : (c[i] & 0xC0) == 0x80)); i++) found[i] = c[i];
  bool curly = !strncmp(c, "“", 2) && (c[2] & 0xF8) == 0x98; // U+2018 to U+201F
  const char *word = c + (*c == '-');
  if (*c == '`') hint = " This looks like Markdown.";
  else if (*c == '\'' || curly) hint = " Text goes in straight double quotes.";
  else if (*c & 0x80) hint = " That character is not ASCII.";
  else if (*c == '<') hint = " This looks like HTML or XML.";
  else if (!strncmp(word, "NaN", 3) || !strncmp(word, "Inf", 3)) hint = " Numbers must be finite.";
  else if (is_digit(*c) || among(*c, ".+-")) hint = " Numbers are written like 0, -0.5 or 1e3.";
  else if (is_word(*c)) hint = " Keys and text go in double quotes; true, false and null in lower case.";
  if (*c) fail(s->error, CAMTEX_SYNTAX, "Expected %s, not %q.%s", expected, found, hint);
  else fail(s->error, CAMTEX_SYNTAX, "Expected %s, but the text ends.", expected);
  return fail_at(s->error, s->place);
}

static bool skip_space(Scanner *s) {
  for (;;) {
    while (*s->at == ' ' || *s->at == '\n' || *s->at == '\r' || *s->at == '\t') advance(s);
    if (*s->at != '/' || !among(s->at[1], "/*")) return true;
    const char *end = s->at + 2;
    if (s->at[1] == '/') {
      while (*end && *end != '\n' && *end != '\r') end++;
    } else {
      for (; *end != '*' || end[1] != '/'; end++)
        if (!*end) return refuse(s, s->place, "This comment is never closed with */.");
      end += 2;
    }
    while (s->at < end) blank(s);
  }
}

static bool past_limit(Scanner *s, const char *format, int limit) {
  fail(s->error, CAMTEX_LIMIT, format, limit);
  return fail_at(s->error, s->place);
}

static bool mark(Scanner *s, int index) {
  if (s->spot_count == MAX_JSON_VALUES) return past_limit(s, "The limit is %d keys and values.", MAX_JSON_VALUES);
  if (!RESERVE(s->spots, s->spot_count + 1)) return fail_memory(s->error);
  s->spots[s->spot_count++] = (Spot){s->place.line, s->place.column, index};
  return true;
}

// The value of the \uXXXX at `c`, or 0.
static int escaped_unit(const char *c) {
  if (c[0] != '\\' || c[1] != 'u') return 0;
  int unit = 0;
  for (int i = 2; i < 6; i++) {
    int digit = hex_digit(c[i]);
    if (digit < 0) return 0;
    unit = unit * 16 + digit;
  }
  return unit;
}

// Of the escape at `c`, or 0 if it is not one, is half a surrogate pair or would end a C string.
static int escape_length(const char *c) {
  if (among(c[1], "\"\\/bfnrt")) return 2;
  int unit = escaped_unit(c);
  if (unit >> 10 == 0xD800 >> 10) return escaped_unit(c + 6) >> 10 == 0xDC00 >> 10 ? 12 : 0;
  return unit && unit >> 10 != 0xDC00 >> 10 ? 6 : 0;
}

static bool scan_string(Scanner *s) {
  Place start = s->place;
  for (advance(s); *s->at != '"';) {
    unsigned char c = *s->at;
    if (!c || c == '\n' || c == '\r') return refuse(s, start, "This string has no closing quote on its line.");
    if (c < ' ') return refuse(s, s->place, "A string cannot hold a tab or control character. Write \\t for a tab.");
    if (c >= 0x80 && s->encoding == ENCODING_UNKNOWN)
      return refuse(s, s->place, "The file mixes encodings, or is in an unknown code page. Save it as UTF-8.");
    int length = c == '\\' ? escape_length(s->at) : 1;
    if (!length && !strncmp(s->at, "\\u0000", 6)) return refuse(s, s->place, "A string cannot hold \\u0000.");
    if (!length) return refuse(s, s->place, "This escape is not valid. Write \\\\ for a backslash, and / in paths.");
    while (length--) advance(s);
  }
  advance(s);
  return true;
}

// Past one or more digits; NULL if there are none.
static const char *after_digits(const char *c) {
  if (!is_digit(*c)) return NULL;
  while (is_digit(*c)) c++;
  return c;
}

static bool scan_word(Scanner *s) {
  const char *end = s->at + (*s->at == '-');
  end = *end == '0' ? end + 1 : after_digits(end);
  if (end && *end == '.') end = after_digits(end + 1);
  if (end && (*end | 32) == 'e') end = after_digits(end + 1 + among(end[1], "+-"));
  if (!strncmp(s->at, "true", 4) || !strncmp(s->at, "null", 4)) end = s->at + 4;
  if (!strncmp(s->at, "false", 5)) end = s->at + 5;
  if (!end || is_word(*end)) return unexpected(s, "a value");
  if (end - s->at > LONGEST_NUMBER) return past_limit(s, "The limit is %d characters in a number.", LONGEST_NUMBER);
  while (s->at < end) advance(s);
  return true;
}

static bool scan_key(Scanner *s) {
  if (*s->at != '"') return unexpected(s, "a key in double quotes");
  if (!mark(s, 0) || !scan_string(s) || !skip_space(s)) return false;
  if (*s->at != ':') return unexpected(s, "a colon after the key");
  advance(s);
  return skip_space(s);
}

static bool scan_value(Scanner *s, int index, int depth) {
  if (!mark(s, index)) return false;
  char open = *s->at, close = (char)(open + 2); // ] follows [ by two in ASCII, as } does {
  if (open == '"') return scan_string(s);
  if (open != '{' && open != '[') return scan_word(s);
  if (depth == MAX_JSON_DEPTH) return past_limit(s, "The limit is %d levels of nesting.", MAX_JSON_DEPTH);
  Place start = s->place, item_end = start;
  char *comma = NULL;
  advance(s);
  for (int count = 0;; count++) {
    if (!skip_space(s)) return false;
    if (*s->at == close) break;
    if (!*s->at || *s->at == '}' || *s->at == ']' || (count && !comma && *s->at == ':')) {
      fail(s->error, CAMTEX_SYNTAX, "Expected %c to close the %c at line %d, column %d.", close, open, start.line,
           start.column);
      return fail_at(s->error, s->place);
    }
    if (count && !comma) {
      bool starts_item = is_word(*s->at) || among(*s->at, "\"[{");
      return starts_item ? refuse(s, item_end, "A comma is missing after this value.") : unexpected(s, "a comma");
    }
    if ((open == '{' && !scan_key(s)) || !scan_value(s, count, depth + 1)) return false;
    item_end = s->place;
    if (!skip_space(s)) return false;
    comma = *s->at == ',' ? s->at : NULL;
    if (comma) advance(s);
  }
  if (comma) *comma = ' ';
  advance(s);
  return true;
}

bool json_scan(char *text, Encoding encoding, Spot **spots, CamtexError *error) {
  Scanner s = {.at = text, .place = {.line = 1, .column = 1}, .encoding = encoding, .error = error};
  bool ok = skip_space(&s) && (*s.at || refuse(&s, s.place, "The text is empty. The smallest scene is {}.")) &&
            scan_value(&s, 0, 0) && skip_space(&s) &&
            (!*s.at || refuse(&s, s.place, "There is text after the end of the JSON."));
  *spots = s.spots;
  return ok;
}
