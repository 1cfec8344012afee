// Parses the top level: globals and functions. It can be called again, to add more code to the same program.
#ifndef CAMTEX_SHADER_FRONT_PARSE_PROGRAM_H
#define CAMTEX_SHADER_FRONT_PARSE_PROGRAM_H

#include "shader/front/state.h"

void camtex_parse_program(Front *front, Token *tokens);

#endif
