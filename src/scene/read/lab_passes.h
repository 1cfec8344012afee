// What the reader does with the passes of a ShaderLab file, whether it is a shader or an effect.
#ifndef CAMTEX_SCENE_READ_LAB_PASSES_H
#define CAMTEX_SCENE_READ_LAB_PASSES_H

#include "base/lazy.h"
#include "scene/code.h"
#include "scene/read/declarations.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// The ShadowCaster pass that one of Unity's own shaders has, itself or through its fallbacks.
typedef enum BuiltInCaster {
  CASTER_UNKNOWN, // camtex does not know the name
  CASTER_NONE,
  CASTER_OPAQUE,
  CASTER_CUTOUT,
  CASTER_STANDARD, // a cut-out only with the keyword _ALPHATEST_ON
} BuiltInCaster;

BuiltInCaster camtex_lab_built_in_caster(const char *shader);

// The scene's shader with this name, in its file or in the scene, or NONE. It is never `except`.
int camtex_lab_find_shader(const Scene *scene, const char *name, const ShaderLab *except);

// Puts in place of each UsePass the pass that it names. One that is not to be had gets a refusal.
bool camtex_lab_resolve_used_passes(Reader *reader, const Code *code);

// The name of the render pipeline that a subshader is for, or NULL for the built-in one.
const char *camtex_lab_other_pipeline(const SubShader *subshader);

// These are `shader` errors.
bool camtex_lab_fail_other_pipeline(Reader *reader, const Code *code, const SubShader *subshader);
bool camtex_lab_fail_at_pass(Reader *reader, const Code *code, const LabPass *pass, const char *message);

// Compiles a program for WebGL2, and adds what it declares to the list. Of the result, only numbers and flags are kept.
bool camtex_lab_compile_pass(Reader *reader, const Code *code, const LabPass *pass, const Names *keywords,
                             DeclarationList *declarations, Compiled *compiled);

// Adds what a program does, on either version of WebGL, to `traits`.
SHADERLAB_ONLY bool camtex_lab_add_traits(Reader *reader, const Code *code, const LabPass *pass, const Names *keywords,
                                          DeclarationList *declarations, PassTraits *traits);

// For a load that only checks a scene: compiles every program of the file, whether or not the scene runs it.
SHADERLAB_ONLY bool camtex_lab_check_all_passes(Reader *reader, const Code *code, const Names *keywords);

#endif
