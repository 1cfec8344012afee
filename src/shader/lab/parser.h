// Reads a ShaderLab file. Its words may be in any letter case.
#ifndef CAMTEX_SHADER_LAB_PARSER_H
#define CAMTEX_SHADER_LAB_PARSER_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/lab/lab.h"
#include "shader/source.h"

#include <stdbool.h>

// Whether the text's first token is Shader.
bool camtex_lab_sniff(const char *text);

// If the text is a Shader Graph or a compute shader, the sentence that refuses it. Otherwise NULL.
const char *camtex_lab_refuse_other_format(const char *text);

// Fills in `lab`, which starts zeroed, with memory from `pool`. It points to source->file, but not into the text. A
// fault is a `shader` error with its file, line and column.
bool camtex_lab_parse(const Source *source, ShaderLab *lab, Pool *pool, CamtexError *error);

#endif
