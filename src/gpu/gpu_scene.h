// All that the GPU holds for one scene. It is made from the Frame alone, so it can be released and prepared again at
// any time. That is how a lost context is survived.
#ifndef CAMTEX_GPU_GPU_SCENE_H
#define CAMTEX_GPU_GPU_SCENE_H

#include "gpu/device.h"
#include "gpu/effect_programs.h"
#include "gpu/images.h"
#include "gpu/material_programs.h"
#include "gpu/meshes.h"
#include "gpu/plan_buffers.h"
#include "gpu/program.h"
#include "gpu/targets.h"
#include "plan/frame.h"

typedef struct DrawStats {
  int draw_calls;
  double triangles;
} DrawStats;

typedef struct GpuCamera {
  Targets targets;
  PlanBuffers buffers;
  EffectPrograms effects;
  DrawStats stats; // of its last frame

  // See gpu/previous_depth.h.
  bool has_previous_depth;
  View previous_view;
  PlanBuffers previous_buffers;
} GpuCamera;

// Its owner sets the first three members, and zeroes the rest.
typedef struct GpuScene {
  Device *device;
  Frame *frame;
  const void *host; // tells JavaScript whose images to upload: see camtex_image_upload

  bool prepared;
  GLuint *images; // as main textures: 0 for one that no material has, or that is optional and too large for the device
  SampledImages sampled_images;
  MaterialPrograms materials;
  const char *grabs[MAX_GRAB_TEXTURES]; // the samplers that the scene's GrabPasses fill, from TARGET_FIRST_GRAB on
  int grab_count;
  GpuCamera cameras[MAX_CAMERAS];

  int layout_version; // of the layout whose meshes are uploaded
  GpuMesh *meshes;    // one for each of its geometries
  int mesh_count;
  GpuDeformed *deformed; // one for each of the world's
} GpuScene;

// Compiles the scene's GLSL and uploads its images, unless that is done. It tells the frame what the GLSL samples, so
// it comes before planning.
bool camtex_gpu_scene_prepare(GpuScene *gpu, CamtexError *error);

// Uploads the meshes and main textures that the frame's layout has gained.
bool camtex_gpu_scene_upload_meshes(GpuScene *gpu, CamtexError *error);

// Compiles what has changed in a camera's effects. After a failure the earlier programs stay.
bool camtex_gpu_scene_compile_effects(GpuScene *gpu, int camera, CamtexError *error);

// Compiles the variants that materials and replacements need after an update. A failure changes nothing.
bool camtex_gpu_scene_compile_materials(GpuScene *gpu, CamtexError *error);

// The index of a sampler in `grabs`, or NONE.
int camtex_gpu_scene_find_grab(const GpuScene *gpu, const char *sampler);

// NULL for a group that does not deform.
GpuDeformed *camtex_gpu_scene_deformed(const GpuScene *gpu, const Group *group);

// Deletes all its GL objects and frees its memory. It can then be prepared again.
void camtex_gpu_scene_release(GpuScene *gpu);

#endif
