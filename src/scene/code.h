// The scene's own shader code, and what the reader has learnt of it by compiling it. The GPU layer compiles it again,
// for its own device.
#ifndef CAMTEX_SCENE_CODE_H
#define CAMTEX_SCENE_CODE_H

#include "base/error.h"
#include "base/text.h"
#include "shader/compiled.h"
#include "shader/lab/lab.h"
#include "shader/source.h"

#include <stdbool.h>

// A piece of the dialect, or a ShaderLab file.
typedef struct Code {
  Source source;        // its text is NULL if there is no code
  Place place;          // of its `source` or `src` in the scene, whose pointer its errors get
  const ShaderLab *lab; // NULL for the dialect
} Code;

// Adds the code's JSON pointer to an error that has its file, line and column already. Returns false.
static inline bool code_place_error(const Code *code, CamtexError *error) {
  camtex_text_add_string(&TEXT_IN(error->path), code->place.pointer);
  return false;
}

typedef enum DeclarationKind {
  DECLARED_SAMPLER,
  DECLARED_FLAT_TEXTURE,
  DECLARED_BUILT_IN_MATRIX,
  DECLARED_PERHAPS, // the name stands in lines that an #if left out, so another variant or device may declare it
  DECLARED_NUMBERS,
} DeclarationKind;

// A name in some code that the scene's JSON can refer to. A list of these covers all the passes that were compiled.
typedef struct Declaration {
  DeclarationKind kind;
  Param shape; // with no values
  const struct Declaration *next;
} Declaration;

// What some passes do, on either version of WebGL.
typedef struct PassTraits {
  bool moves_vertices, discards, writes_depth;
} PassTraits;

// A shader of the scene, compiled with one set of keywords. The dialect has one variant, with no traits.
typedef struct ShaderVariant {
  const Names *keywords; // a Material.keywords
  PassTraits color;      // of all its colour passes together
  PassTraits caster;     // of its own ShadowCaster pass, if it has one
  const Declaration *declarations;
  const struct ShaderVariant *next;
} ShaderVariant;

#endif
