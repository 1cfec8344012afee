// Compiles and links a program, and turns a driver's refusal into an error.
#ifndef CAMTEX_GPU_COMPILE_H
#define CAMTEX_GPU_COMPILE_H

#include "gpu/capabilities.h"
#include "gpu/program_key.h"
#include "gpu/user_code.h"

#include <GLES3/gl3.h>

// Returns the linked program, or 0 after a failure.
GLuint camtex_compile_program(const ProgramKey *key, const UserCode *code, const Capabilities *caps,
                              CamtexError *error);

#endif
