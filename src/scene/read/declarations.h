// Collects the names that compiled code declares, and checks params and textures against them.
#ifndef CAMTEX_SCENE_READ_DECLARATIONS_H
#define CAMTEX_SCENE_READ_DECLARATIONS_H

#include "base/error.h"
#include "base/memory.h"
#include "scene/code.h"
#include "scene/table.h"
#include "shader/compiled.h"

#include <stdbool.h>

// Set `pool`, and zero the rest. Free `seen` when the list is complete.
typedef struct DeclarationList {
  Pool *pool;
  const Declaration *first;
  Declaration *last;
  Table seen;
} DeclarationList;

// Adds what the list lacks of one compilation of `code`.
bool camtex_declarations_add(DeclarationList *list, const Code *code, const Compiled *compiled, CamtexError *error);

// These fail with a `scene` error, which the caller places.
bool camtex_declarations_check_param(const Declaration *list, const Code *code, const Param *param, CamtexError *error);
bool camtex_declarations_check_sampler(const Declaration *list, const Code *code, const char *name, CamtexError *error);

#endif
