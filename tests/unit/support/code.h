// Short ways to compile shader code. The result and the error last until the next call.
#ifndef CAMTEX_TESTS_CODE_H
#define CAMTEX_TESTS_CODE_H

#include "shader/compiler.h"

extern Variant code_variant; // WebGL2 with no keywords, until a test changes it
extern Compiled compiled;
extern CamtexError code_error;

bool compile_code(DialectCode code, const char *text);

// Runs `effect`, which has one output.
static inline bool compile_effect(const char *text) {
  return compile_code((DialectCode){.kind = CODE_EFFECT, .pass = "effect", .output_count = 1}, text);
}

// `text` starts on line 1 of main.shader, and defines `float4 frag(...)`. It may include `include` as part.cginc.
bool compile_pass_with(const char *text, const char *include);
static inline bool compile_pass(const char *text) { return compile_pass_with(text, ""); }

// The uniform of the result with this name, or NULL.
const Uniform *compiled_uniform(const char *name);

// Frees the result, and puts `code_variant` back.
void forget_code(void);

#endif
