// The parser's place in the tokens.
#ifndef CAMTEX_SHADER_FRONT_CURSOR_H
#define CAMTEX_SHADER_FRONT_CURSOR_H

#include "shader/front/state.h"

// Returns the present token, and moves past it unless it is the last.
Token *camtex_advance(Front *front);

// Whether the present token is one of `words`, which are separated by spaces.
bool camtex_at(const Front *front, const char *words);
// The same, and moves past the token if it is.
bool camtex_accept(Front *front, const char *words);

void camtex_expect(Front *front, const char *punctuation);
Token *camtex_expect_name(Front *front);

// "Expected `wanted` before TOKEN."
_Noreturn void camtex_fail_expected(Front *front, const char *wanted);

// If the present token is `open`, moves past all up to the `close` that matches it.
bool camtex_skip_brackets(Front *front, const char *open, const char *close);

#endif
