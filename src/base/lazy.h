// Marks the ways into the two parts of the module that a page fetches on demand.
//
// A release build moves a marked function, and all that only it reaches, out of camtex.wasm: see tools/lib/split.mjs.
// The function's name must be unique, even if it is static.
#ifndef CAMTEX_BASE_LAZY_H
#define CAMTEX_BASE_LAZY_H

#include "base/error.h"

#include <stdbool.h>

// This part arrives with the includes. Call such a function only for a ShaderLab file that is parsed, or once
// camtex_includes_installed().
#define SHADERLAB_ONLY __attribute__((noinline))

// This part reads what few files have, and explains files of other formats. Call such a function only for a file for
// which camtex_require_rare_part has succeeded.
#define RARE_FILE_ONLY __attribute__((noinline))

typedef struct RarePart {
  bool is_missing; // only the module's host sets this, since the C library is whole
  bool is_wanted;  // a call has failed for that reason
} RarePart;

extern RarePart camtex_rare_part;

// Fails while the part is missing, and then the host fetches it and makes its call again. So use it only in beginning a
// load or in opening a model, and before anything that would stand in the way of a second try.
bool camtex_require_rare_part(CamtexError *error);

#endif
