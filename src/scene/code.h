// The scene's own shader code, and what the reader has learnt of it by compiling it. The GPU layer compiles it again,
// for its own device.
#ifndef CAMTEX_SCENE_CODE_H
#define CAMTEX_SCENE_CODE_H

#include "base/error.h"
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

// What the scene's JSON can refer to in some code, over all the variants that have been compiled.
typedef struct CodeInterface {
  const Uniform *uniforms; // each name once, without the built-in ones that are not live
  int uniform_count;
  const Names *skipped_names; // as in Compiled
} CodeInterface;

// What some passes do, on either version of WebGL.
typedef struct PassTraits {
  bool moves_vertices, discards, writes_depth;
} PassTraits;

// A shader of the scene, compiled with one set of keywords. The dialect has one variant, with only `color.discards`.
typedef struct ShaderVariant {
  const Names *keywords; // a Material.keywords
  PassTraits color;      // of all its colour passes together
  PassTraits caster;     // of its own ShadowCaster pass, if it has one
  CodeInterface interface;
  const struct ShaderVariant *next;
} ShaderVariant;

#endif
