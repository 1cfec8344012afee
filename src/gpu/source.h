// Puts the text of a shader together from the scene's compiled code, macros and the files in shaders/.
#ifndef CAMTEX_GPU_SOURCE_H
#define CAMTEX_GPU_SOURCE_H

#include "base/text.h"
#include "gpu/capabilities.h"
#include "gpu/program_key.h"
#include "gpu/user_code.h"

// Writes one stage of a program. For camtex's own programs, `code` is zeroed.
void camtex_source_write(Text *text, Stage stage, const ProgramKey *key, const UserCode *code,
                         const Capabilities *caps);

#endif
