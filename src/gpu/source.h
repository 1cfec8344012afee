// Puts the text of a shader together from macros, the files in shaders/ and the scene's GLSL.
#ifndef CAMTEX_GPU_SOURCE_H
#define CAMTEX_GPU_SOURCE_H

#include "base/text.h"
#include "gpu/capabilities.h"
#include "gpu/program_key.h"

// Writes one stage of a program. For camtex's own programs, `code` has no stages. Returns the number of lines that come
// before the scene's GLSL, which is what turns the driver's line numbers into the user's.
int camtex_source_write(Text *text, ShaderStage stage, const ProgramKey *key, const UserCode *code,
                        const Capabilities *caps);

int camtex_source_count_lines(const char *text);

#endif
