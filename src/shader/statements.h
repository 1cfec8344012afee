// Reads statements. The translator takes the declarations at the top level for statements too.
#ifndef CAMTEX_SHADER_STATEMENTS_H
#define CAMTEX_SHADER_STATEMENTS_H

#include "shader/parser.h"

// Reads one statement, or skips a token that starts none.
void camtex_glsl_read_statement(Parser *parser);

// Reads all of `text`, which has no comments.
void camtex_glsl_read_statements(Parser *parser, const char *text);

#endif
