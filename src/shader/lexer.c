// Removes comments and line continuations, and scans names, numbers and operators.
#include "shader/lexer.h"

#include "base/text.h"
#include "base/unicode.h"
#include "shader/span.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

static bool is_digit(char c) { return isdigit((unsigned char)c); }
static bool starts_name(char c) { return isalpha((unsigned char)c) || c == '_'; }
static bool continues_name(char c) { return starts_name(c) || is_digit(c); }

// ---- Comments and lines

typedef enum CommentState { IN_CODE, IN_LINE_COMMENT, IN_BLOCK_COMMENT } CommentState;

typedef struct Stripper {
  char *start, *out;
  CommentState state;
  int joined_lines; // line breaks that were taken out, which are put back after the whole joined line
} Stripper;

// Writes a line break, unless a backslash comes before it. GLSL ES 1.00 has no line continuation, so such lines are
// joined here.
static void end_line(Stripper *stripper) {
  if (stripper->state == IN_LINE_COMMENT) stripper->state = IN_CODE;
  if (stripper->out > stripper->start && stripper->out[-1] == '\\') {
    stripper->out--;
    stripper->joined_lines++;
    return;
  }
  for (int i = 0; i <= stripper->joined_lines; i++) *stripper->out++ = '\n';
  stripper->joined_lines = 0;
}

// The state after the two characters at `c`, which differs from `state` if they open or close a comment.
static CommentState state_after(CommentState state, const char *c) {
  if (state == IN_CODE && c[0] == '/' && c[1] == '/') return IN_LINE_COMMENT;
  if (state == IN_CODE && c[0] == '/' && c[1] == '*') return IN_BLOCK_COMMENT;
  if (state == IN_BLOCK_COMMENT && c[0] == '*' && c[1] == '/') return IN_CODE;
  return state;
}

void camtex_glsl_strip_comments(Parser *parser, const char *source) {
  assert(glsl_in_user_source(parser));
  Stripper stripper = {.start = parser->text, .out = parser->text, .state = IN_CODE};
  const char *comment_start = NULL;

  for (const char *c = source; *c; c++) {
    CommentState next_state = state_after(stripper.state, c);
    if (next_state != stripper.state) {
      stripper.state = next_state;
      comment_start = stripper.out;
      *stripper.out++ = ' ';
      *stripper.out++ = ' ';
      c++;
    } else if (*c == '\n' || *c == '\r') {
      if (c[0] == '\r' && c[1] == '\n') c++;
      end_line(&stripper);
    } else {
      *stripper.out++ = stripper.state == IN_CODE ? *c : ' ';
    }
  }
  if (stripper.state == IN_BLOCK_COMMENT) camtex_glsl_fail(parser, comment_start, "This comment is never closed.");
}

// ---- Tokens

// In a directive it stops at the end of the line.
static const char *skip_space(const Parser *parser, const char *c) {
  while (isspace((unsigned char)*c) && !(*c == '\n' && parser->in_directive)) c++;
  return c;
}

// A number takes in its suffix, and whatever else clings to it. The driver refuses one that is malformed.
static const char *number_end(const char *c) {
  for (c++;; c++) {
    bool is_exponent_sign = (*c == '-' || *c == '+') && (c[-1] == 'e' || c[-1] == 'E');
    if (!continues_name(*c) && *c != '.' && !is_exponent_sign) return c;
  }
}

static const char *name_end(const char *c) {
  while (continues_name(*c)) c++;
  return c;
}

// Returns NULL for a character that GLSL does not have.
static const char *punctuation_end(const char *c) {
  if (char_is_among(*c, "()[]{}.,;:?~#")) return c + 1;
  if (!char_is_among(*c, "+-<>&|^*/%=!")) return NULL;

  const char *end = c + 1;
  if (*end == *c && char_is_among(*c, "+-<>&|^")) end++; // as in ++ and <<
  if (*end == '=') end++;                                // as in +=, == and <<=
  return end;
}

static void refuse_character(Parser *parser, const char *start) {
  Span character = {.start = start, .end = start + 1};
  while (utf8_is_continuation(*character.end)) character.end++;
  camtex_glsl_fail(parser, start, "GLSL allows the character %s only in comments.",
                   camtex_quote(camtex_span_text(character).text).text);
}

// Scans the token whose first character is at parser->token.start.
static void scan_token(Parser *parser) {
  const char *start = parser->token.start, *end;
  if (is_digit(start[0]) || (start[0] == '.' && is_digit(start[1]))) {
    parser->token_kind = TOKEN_NUMBER;
    end = number_end(start);
  } else if (starts_name(*start)) {
    parser->token_kind = TOKEN_NAME;
    end = name_end(start);
  } else {
    parser->token_kind = TOKEN_PUNCTUATION;
    end = punctuation_end(start);
  }

  if (end) parser->token.end = end;
  else refuse_character(parser, start);
}

// Sets the token to an empty span at the first character that is neither white space nor part of a directive.
static void skip_to_token(Parser *parser) {
  for (;;) {
    const char *start = skip_space(parser, parser->token.end);
    parser->token = (Span){.start = start, .end = start};
    if (*start != '#' || parser->in_directive || parser->failed) return;
    parser->token.end++;
    parser->read_directive(parser);
  }
}

void camtex_glsl_next_token(Parser *parser) {
  const char *previous_end = parser->token.end;
  skip_to_token(parser);
  parser->previous_end = previous_end; // only after any directive, which reads tokens of its own

  char first = *parser->token.start;
  if (parser->failed || first == '\0' || first == '\n') {
    parser->token_kind = TOKEN_END;
    return;
  }
  scan_token(parser);

  // Any mention of the name will do, since a macro may be what defines the function.
  if (glsl_in_user_source(parser) && camtex_glsl_at(parser, parser->entry_point)) parser->has_entry_point = true;
}

void camtex_glsl_start_reading(Parser *parser, const char *text) {
  parser->token = (Span){.start = text, .end = text};
  camtex_glsl_next_token(parser);
}

bool camtex_glsl_at(const Parser *parser, const char *words) { return camtex_span_is(parser->token, words); }

bool camtex_glsl_accept(Parser *parser, const char *words) {
  if (!camtex_glsl_at(parser, words)) return false;
  camtex_glsl_next_token(parser);
  return true;
}

char camtex_glsl_peek(const Parser *parser) { return *skip_space(parser, parser->token.end); }

bool camtex_glsl_name_follows(const Parser *parser) { return starts_name(camtex_glsl_peek(parser)); }
