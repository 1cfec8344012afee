// Parses the bodies of functions.
#ifndef CAMTEX_SHADER_FRONT_PARSE_STATEMENT_H
#define CAMTEX_SHADER_FRONT_PARSE_STATEMENT_H

#include "shader/front/state.h"

// Reads from { to }, in the scope that is open.
Stmt *camtex_parse_block(Front *front);

#endif
