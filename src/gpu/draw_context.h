// What the passes of one camera share while they run.
#ifndef CAMTEX_GPU_DRAW_CONTEXT_H
#define CAMTEX_GPU_DRAW_CONTEXT_H

#include "gpu/gpu_scene.h"
#include "gpu/uniforms.h"

typedef struct DrawContext {
  GpuScene *gpu;
  GpuCamera *gpu_camera;
  const Capabilities *caps;
  const Scene *scene;
  const Layout *layout;
  const Camera *camera;
  const Plan *plan;

  Uniforms uniforms;               // the values for the next draw call
  const Program *program;          // the current one, or NULL if that is not known
  int width, height;               // of the bound targets
  bool inputs_displaced;           // a material's own samplers have taken units from the pass's inputs
  bool grabbed[MAX_GRAB_TEXTURES]; // which of GpuScene.grabs have been filled in this frame
  DrawStats stats;
  CamtexError *error; // filled in by whichever step returns false
} DrawContext;

// Resets the GL state, and sets the uniforms of the view. The last frame must have planned the camera.
void camtex_draw_context_begin(DrawContext *context, GpuScene *gpu, int camera, CamtexError *error);

// Binds the pass's inputs, from this sampler on.
void camtex_draw_context_bind_inputs(DrawContext *context, const Pass *pass, Sampler first);

// Makes a program current, and gives it the context's uniforms.
void camtex_draw_context_use_program(DrawContext *context, const Program *program);

// The same for one of camtex's own programs, which may have to be compiled first.
bool camtex_draw_context_use_key(DrawContext *context, const ProgramKey *key);

#endif
