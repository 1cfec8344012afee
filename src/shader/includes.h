// Where an #include leads: to a file that the user gave, or to one of camtex's own, which are in shaders/include.
#ifndef CAMTEX_SHADER_INCLUDES_H
#define CAMTEX_SHADER_INCLUDES_H

#include "base/error.h"
#include "base/lazy.h"
#include "shader/source.h"

#include <stdbool.h>
#include <stddef.h>

// Takes a copy of camtex's own files, as the build joins them in camtex_shader_includes. Only the first call does
// anything. False when memory runs out.
bool camtex_includes_install(const char *text, size_t size);
bool camtex_includes_installed(void);

// The user's files. One that could not be had has a NULL `text`.
typedef struct SourceFiles {
  Source *items;
  int count;
} SourceFiles;

// Finds the file that `#include "name"` means in the file `from`. `files` may be NULL. One file always gives the same
// `text` pointer. A failure is a `shader` error, which the caller places.
SHADERLAB_ONLY bool camtex_include_find(const SourceFiles *files, const Source *from, const char *name, Source *found,
                                        CamtexError *error);

enum { MAX_INCLUDE_PATH = 512, MAX_INCLUDE_PLACES = 16 };

typedef struct IncludePaths {
  char items[MAX_INCLUDE_PLACES][MAX_INCLUDE_PATH];
  int count;
} IncludePaths;

// The paths from the scene at which camtex_include_find looks for a user's file, in order. There are none for a name
// that is refused, or that is always camtex's own. `from` is a Source.file.
void camtex_include_paths(const char *from, const char *name, IncludePaths *paths);

#endif
