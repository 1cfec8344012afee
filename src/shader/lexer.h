// Splits GLSL into tokens, one at a time.
#ifndef CAMTEX_SHADER_LEXER_H
#define CAMTEX_SHADER_LEXER_H

#include "shader/parser.h"

#include <stdbool.h>

// Copies `source` to parser->text, which is zeroed and has room for it. Comments become spaces, every line ends with
// LF, and a line that ends with a backslash is joined to the next. Lines after a joined one keep their numbers.
void camtex_glsl_strip_comments(Parser *parser, const char *source);

// Moves to the first token of `text`, which has no comments.
void camtex_glsl_start_reading(Parser *parser, const char *text);
// Moves to the next token, reading any directives on the way.
void camtex_glsl_next_token(Parser *parser);

static inline bool glsl_at_end(const Parser *parser) { return parser->token_kind == TOKEN_END; }
static inline bool glsl_at_name(const Parser *parser) { return parser->token_kind == TOKEN_NAME; }

// Whether the token is one of `words`, which are separated by spaces.
bool camtex_glsl_at(const Parser *parser, const char *words);
// The same, and moves past the token if it is.
bool camtex_glsl_accept(Parser *parser, const char *words);

// The first character of the token after this one.
char camtex_glsl_peek(const Parser *parser);
bool camtex_glsl_name_follows(const Parser *parser);

#endif
