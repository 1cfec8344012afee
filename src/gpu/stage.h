// All that the GPU holds for one scene. It can be released and prepared again at any time, which
// is how a lost context is survived.
#ifndef CAMTEX_GPU_STAGE_H
#define CAMTEX_GPU_STAGE_H

#include "gpu/meshes.h"
#include "gpu/targets.h"
#include "plan/frame.h"

// One camera's last frame.
typedef struct Output {
  Targets targets;
  int color;   // the target that holds its colour image
  Text passes; // JSON strings, with commas between
  int draw_calls;
  double triangles;
} Output;

typedef struct Stage {
  Device *device;
  Frame *frame;
  const void *host; // see image_upload
  bool prepared;
  int layout_version; // the one whose meshes are uploaded

  GpuMesh *meshes;       // by geometry
  GpuDeformed *deformed; // as in the world
  GLuint *images;
  Program **shaders;        // NULL for one with no GLSL
  Program **corner_shaders; // their forms for clipped triangles, made when first needed
  Program *effects[MAX_CAMERAS][MAX_EFFECTS];
  int mesh_count;
  Output outputs[MAX_CAMERAS];
} Stage;

// Compiles the scene's GLSL and uploads its images, unless that is done. Tells the frame what the
// GLSL samples, so it comes before planning.
bool stage_prepare(Stage *stage, CamtexError *error);

// Uploads the meshes that the frame's layout has gained.
bool stage_follow_layout(Stage *stage, CamtexError *error);

// Compiles a camera's effects anew. After a failure the earlier programs stay.
bool stage_compile_effects(Stage *stage, int camera, CamtexError *error);

// The program of a shader with vertex code for its clipped triangles. NULL on failure.
const Program *stage_corner_program(Stage *stage, int shader, CamtexError *error);

void stage_release(Stage *stage);

// NULL for a group that does not deform.
static inline GpuDeformed *stage_deformed(const Stage *stage, const Group *group) {
  return group->deformed ? &stage->deformed[group->deformed - stage->frame->world.deformed] : NULL;
}

// The stages of a shader's GLSL: NULL where it has none.
void shader_stages(const Shader *shader, const Glsl *stages[2]);

#endif
