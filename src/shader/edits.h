// Edits to the user's GLSL. Characters are overwritten in place, but insertions are only noted until the end, so that
// spans stay valid. While the preludes are read, every edit is ignored.
#ifndef CAMTEX_SHADER_EDITS_H
#define CAMTEX_SHADER_EDITS_H

#include "base/text.h"
#include "shader/parser.h"
#include "shader/span.h"

void camtex_glsl_overwrite(Parser *parser, const char *at, char replacement);

// Turns the text from `start` to `end` into spaces, but for its line breaks, and drops the insertions in it.
void camtex_glsl_blank(Parser *parser, const char *start, const char *end);

// Inserts a string, which must outlast the parser, before the character `at`. It goes in front of what was inserted
// there earlier, since an outer expression is edited after the inner ones.
void camtex_glsl_insert(Parser *parser, const char *at, const char *text);

// Makes an expression the argument of a call: `function(expression)`. With an empty name it only adds parentheses.
void camtex_glsl_wrap(Parser *parser, Span expression, const char *function);

// Appends the source with all of its edits.
void camtex_glsl_write_edited_text(const Parser *parser, Text *output);

#endif
