// The translator's symbol table: a stack of the names that are in scope.
#ifndef CAMTEX_SHADER_SYMBOLS_H
#define CAMTEX_SHADER_SYMBOLS_H

#include "shader/parser.h"
#include "shader/span.h"

#include <stdbool.h>

// The innermost symbol with this name, or NULL. The pointer is valid until the next declaration. The fields of all
// structs share one namespace, which is apart from that of all other names.
const Symbol *camtex_glsl_find_symbol(const Parser *parser, Span name);
const Symbol *camtex_glsl_find_field(const Parser *parser, Span name);

// `symbol` may be NULL.
bool camtex_glsl_is_built_in(const Parser *parser, const Symbol *symbol);

void camtex_glsl_declare(Parser *parser, Symbol symbol);

// Forgets the variables that were declared since the table had `symbol_count` symbols. Other names outlive their scope.
void camtex_glsl_forget_variables(Parser *parser, int symbol_count);

#endif
