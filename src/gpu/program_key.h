// What a shader program is made from.
#ifndef CAMTEX_GPU_PROGRAM_KEY_H
#define CAMTEX_GPU_PROGRAM_KEY_H

#include "plan/pass.h"

#include <stdbool.h>

typedef enum ProgramKind {
  PROGRAM_SURFACES,    // shaders/surface.vert.glsl and surface.frag.glsl
  PROGRAM_SKY,         // sky.vert.glsl and surface.frag.glsl
  PROGRAM_FULL_SCREEN, // screen.vert.glsl and screen.frag.glsl
  PROGRAM_STEP,        // an effect's code with user/effect.frag.glsl, and screen.vert.glsl or user/effect.vert.glsl
} ProgramKind;

// How much a program for surfaces can draw. Each level can do all that those before it can, and costs more.
typedef enum SurfaceLevel {
  LEVEL_PLAIN,   // front faces of one colour
  LEVEL_GENERAL, // also images, vertex colours, back faces and deformed meshes
  LEVEL_CUTOUT,  // also discards by alpha
  LEVEL_WRAPS,   // also wraps an image that the device can only clamp
} SurfaceLevel;

// Picks one variant of camtex's shaders. Without GLSL from the scene, equal keys give the same program.
typedef struct ProgramKey {
  ProgramKind kind;
  Target outputs[MAX_COLOR_ATTACHMENTS]; // as in Attachments
  const char *variant;                   // as in Pass

  // For PROGRAM_SURFACES.
  SurfaceLevel level;
  bool one_object; // for a dense mesh: its matrices are multiplied out once, and not at each vertex
  // Clip w and eye depth come from gl_FragCoord, which saves two varyings. That needs a perspective camera, and
  // WebGL2's highp gl_FragCoord.
  bool eye_depth_from_w;

  // For PROGRAM_STEP, which has no `outputs`: which of its code's it draws.
  int first_output, output_count;
} ProgramKey;

// The key for a pass's outputs and variant.
ProgramKey camtex_program_key_for_pass(ProgramKind kind, const Pass *pass);

bool camtex_program_keys_equal(const ProgramKey *a, const ProgramKey *b);

#endif
