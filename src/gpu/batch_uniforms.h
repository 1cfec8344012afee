// Works out the uniforms that change from one batch to the next.
#ifndef CAMTEX_GPU_BATCH_UNIFORMS_H
#define CAMTEX_GPU_BATCH_UNIFORMS_H

#include "gpu/draw_context.h"

// A batch as one pass draws it.
typedef struct BatchDraw {
  const Pass *pass;
  const Batch *batch;
  const Group *group;
  const Geometry *geometry;
  Surface surface;
  const Shader *shader;  // that draws its colour, in a pass that shades; otherwise NULL
  ProgramKey key;        // of the program that draws it, unless that shader has code of its own
  MaterialCode code;     // the scene's code that draws it. Its shader is NONE if there is none
  GpuTangents *tangents; // only for ShaderLab
} BatchDraw;

// All that is the same for the whole batch. `image` is its material's, or NULL if it is drawn without one.
void camtex_batch_uniforms_set(DrawContext *context, const BatchDraw *draw, const Image *image);

// What ShaderLab needs beyond that. Its batch is one object.
void camtex_batch_uniforms_set_object(DrawContext *context, const BatchDraw *draw);

// After that, what depends on the vertices that come next: the mesh's own, or with `clipped`, ClippedVertices.
void camtex_batch_uniforms_set_vertices(DrawContext *context, const BatchDraw *draw, bool clipped);

// For a program with `at_corners`: the mesh's triangle whose indices start at `first_index`.
void camtex_batch_uniforms_set_corners(DrawContext *context, const BatchDraw *draw, int first_index);

#endif
