// Where an #include leads: to a file that the user gave, or to one of camtex's own, which are in shaders/include.
#ifndef CAMTEX_SHADER_INCLUDES_H
#define CAMTEX_SHADER_INCLUDES_H

#include "base/error.h"
#include "shader/source.h"

#include <stdbool.h>

// The user's files. One that could not be had has a NULL `text`.
typedef struct SourceFiles {
  Source *items;
  int count;
} SourceFiles;

// Finds the file that `#include "name"` means in the file `from`. `files` may be NULL. One file always gives the same
// `text` pointer. A failure is a `shader` error, which the caller places.
bool camtex_include_find(const SourceFiles *files, const Source *from, const char *name, Source *found,
                         CamtexError *error);

#endif
