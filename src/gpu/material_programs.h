// The programs that draw objects with the scene's own code: one for each variant of a shader in the dialect, and one
// for each pass of a variant in ShaderLab.
#ifndef CAMTEX_GPU_MATERIAL_PROGRAMS_H
#define CAMTEX_GPU_MATERIAL_PROGRAMS_H

#include "gpu/capabilities.h"
#include "gpu/program.h"
#include "plan/demand.h"
#include "scene/scene.h"

enum { MAX_VARIANTS_IN_USE = 1024 }; // pairs of a shader and a set of keywords

// Which of the scene's code a program holds.
typedef struct MaterialCode {
  int shader;
  const Names *keywords; // a Material.keywords
  const LabPass *pass;   // NULL for the dialect
  bool at_corners;       // as in UserCode
} MaterialCode;

// Its owner sets the first two members, and zeroes the rest.
typedef struct MaterialPrograms {
  const Scene *scene;
  const Capabilities *caps;
  struct MaterialProgram *first; // the most recently used
} MaterialPrograms;

// Compiles the variants that the scene's objects and cameras need now, so that what the device refuses fails a load or
// an update, and not a frame. It then writes what they sample into `uses`, which a failure leaves as it was. Of the
// programs that are not needed, it keeps the last few.
bool camtex_material_programs_update(MaterialPrograms *programs, GlslUses *uses, CamtexError *error);

// `key` is that of a pass in which ShaderLab draws a camera texture, or NULL for the colour image. The result is valid
// until the next update, and NULL on failure. Making a program leaves it current.
const Program *camtex_material_programs_get(MaterialPrograms *programs, const MaterialCode *code, const ProgramKey *key,
                                            CamtexError *error);

// The program with which that code draws the colour image, if it has been made. Otherwise NULL.
const Program *camtex_material_programs_find(const MaterialPrograms *programs, const MaterialCode *code);

void camtex_material_programs_free(MaterialPrograms *programs);

#endif
