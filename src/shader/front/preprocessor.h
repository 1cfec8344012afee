// C's preprocessor. Macros stay defined from one source to the next.
#ifndef CAMTEX_SHADER_FRONT_PREPROCESSOR_H
#define CAMTEX_SHADER_FRONT_PREPROCESSOR_H

#include "shader/front/lexer.h"
#include "shader/front/unit.h"
#include "shader/includes.h"

#include <stdbool.h>

typedef struct Preprocessor Preprocessor;

// `files` may be NULL. The dialect can include only UnityCG.cginc, which does nothing, since the prelude stands in for
// it. It ignores #extension, and refuses #version.
Preprocessor *camtex_preprocessor_create(Unit *unit, const SourceFiles *files, bool dialect);

// As `#define name body`.
void camtex_preprocessor_define(Preprocessor *preprocessor, const char *name, const char *body);

// The tokens of the sources, read one after the other as if they were one file, with no directives left and all macros
// expanded. The list ends with an END_TOKEN at the end of the last source.
Token *camtex_preprocess(Preprocessor *preprocessor, const Source *sources, int count);

#endif
