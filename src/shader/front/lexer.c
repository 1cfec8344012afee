#include "shader/front/lexer.h"

#include "base/text.h"
#include "base/unicode.h"

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF", NO_BREAK_SPACE[] = "\xC2\xA0";

typedef struct Lexer {
  Unit *unit;
  const char *next; // never at a backslash that continues a line
  Location at;      // of `next`
  char *spelling;   // of the token so far
  size_t length;
  bool dialect;
} Lexer;

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool starts_name(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
static bool continues_name(char c) { return starts_name(c) || is_digit(c); }
static bool is_line_break(char c) { return c == '\n' || c == '\r'; }
static bool ends_line(char c) { return c == '\0' || is_line_break(c); }

// ---- Characters

// Moves past the line break at `line_break`, which is LF, CR or both.
static void start_line(Lexer *lexer, const char *line_break) {
  lexer->next = line_break + (line_break[0] == '\r' && line_break[1] == '\n' ? 2 : 1);
  lexer->at.line++;
  lexer->at.column = 1;
}

// Spaces may stand between the backslash and the line break.
static void skip_continuations(Lexer *lexer) {
  while (*lexer->next == '\\') {
    const char *after = lexer->next + 1 + strspn(lexer->next + 1, " \t");
    if (!is_line_break(*after)) return;
    start_line(lexer, after);
  }
}

static void advance(Lexer *lexer) {
  if (is_line_break(*lexer->next)) start_line(lexer, lexer->next);
  else if (!utf8_is_continuation(*lexer->next++)) lexer->at.column++;
  skip_continuations(lexer);
}

// The byte after the next, which must not be the text's end.
static char peek(const Lexer *lexer) {
  Lexer ahead = *lexer;
  advance(&ahead);
  return *ahead.next;
}

static void take(Lexer *lexer) {
  lexer->spelling[lexer->length++] = *lexer->next;
  advance(lexer);
}

static bool take_if(Lexer *lexer, char c) {
  if (*lexer->next != c) return false;
  take(lexer);
  return true;
}

// ---- White space and comments

static void skip_block_comment(Lexer *lexer) {
  Location start = lexer->at;
  advance(lexer);
  advance(lexer);
  for (char previous = '\0'; *lexer->next;) {
    char c = *lexer->next;
    advance(lexer);
    if (previous == '*' && c == '/') return;
    previous = c;
  }
  camtex_unit_fail(lexer->unit, &start, "This comment is never closed.");
}

static void skip_line_comment(Lexer *lexer) {
  if (lexer->dialect) lexer->next += strcspn(lexer->next, "\r\n");
  while (!ends_line(*lexer->next)) advance(lexer);
}

static bool is_at(const Lexer *lexer, const char *text) {
  return *lexer->next == *text && strncmp(lexer->next, text, strlen(text)) == 0;
}

// Notes in `token` what stands before it. A line break within a comment does not start a line.
static void skip_space(Lexer *lexer, Token *token) {
  for (;; token->follows_space = true) {
    char c = *lexer->next;
    if (c == ' ' || (c >= '\t' && c <= '\r')) {
      token->starts_line |= is_line_break(c);
      advance(lexer);
    } else if (c == '/' && peek(lexer) == '/') {
      skip_line_comment(lexer);
    } else if (c == '/' && peek(lexer) == '*') {
      skip_block_comment(lexer);
    } else if (is_at(lexer, NO_BREAK_SPACE)) {
      advance(lexer);
      advance(lexer);
    } else if (is_at(lexer, BYTE_ORDER_MARK)) {
      lexer->next += strlen(BYTE_ORDER_MARK); // editors give it no column
      skip_continuations(lexer);
    } else {
      return;
    }
  }
}

// ---- Tokens

static void take_number(Lexer *lexer) {
  bool hexadecimal = *lexer->next == '0' && char_is_among(peek(lexer), "xX");
  while (continues_name(*lexer->next) || *lexer->next == '.') {
    bool is_exponent = !hexadecimal && char_is_among(*lexer->next, "eE");
    take(lexer);
    if (is_exponent && char_is_among(*lexer->next, "+-")) take(lexer);
  }
}

// Returns false if the line ends first.
static bool take_string(Lexer *lexer) {
  take(lexer);
  while (!ends_line(*lexer->next)) {
    if (take_if(lexer, '"')) return true;
    take_if(lexer, '\\');
    if (!ends_line(*lexer->next)) take(lexer);
  }
  return false;
}

// Takes the rest of the longest operator that starts with `first`.
static void finish_operator(Lexer *lexer, char first) {
  if (first == '.' && *lexer->next == '.' && peek(lexer) == '.') {
    take(lexer);
    take(lexer);
  }
  bool doubled = *lexer->next == first && char_is_among(first, "+-<>&|^#:") && take_if(lexer, first);
  if (*lexer->next == '=' && char_is_among(first, doubled ? "<>" : "+-<>&|^*/%=!")) take(lexer);
}

static TokenType take_token(Lexer *lexer) {
  char first = *lexer->next;
  if (first == '\0') return END_TOKEN;
  if (starts_name(first)) {
    while (continues_name(*lexer->next)) take(lexer);
    return NAME_TOKEN;
  }
  if (is_digit(first) || (first == '.' && is_digit(peek(lexer)))) {
    take_number(lexer);
    return NUMBER_TOKEN;
  }
  if (first == '"') return take_string(lexer) ? STRING_TOKEN : STRAY_TOKEN;

  take(lexer);
  if (char_is_among(first, "(),;.=*+-/{}[]<>&|^%!?:~#")) {
    finish_operator(lexer, first);
    return PUNCTUATION_TOKEN;
  }
  while (utf8_is_continuation(*lexer->next)) take(lexer);
  return STRAY_TOKEN;
}

static Token *lex(Unit *unit, const Source *source, bool dialect) {
  Source *copy = UNIT_NEW(unit, Source, 1);
  *copy = *source;
  Lexer lexer = {.unit = unit,
                 .next = source->text,
                 .at = {.source = copy, .line = source->line, .column = source->column},
                 .spelling = UNIT_NEW(unit, char, strlen(source->text) + 1),
                 .dialect = dialect};
  skip_continuations(&lexer);

  Token *first = UNIT_NEW(unit, Token, 1);
  first->starts_line = true;
  for (Token *token = first;; token = token->next) {
    skip_space(&lexer, token);
    token->at = camtex_unit_location(unit, copy, lexer.at.line, lexer.at.column);
    lexer.length = 0;
    token->type = take_token(&lexer);
    token->spelling = camtex_unit_name(unit, lexer.spelling, lexer.length);
    if (token->type == END_TOKEN) return first;
    token->next = UNIT_NEW(unit, Token, 1);
  }
}

Token *camtex_lex(Unit *unit, const Source *source) { return lex(unit, source, false); }
Token *camtex_lex_dialect(Unit *unit, const Source *source) { return lex(unit, source, true); }
