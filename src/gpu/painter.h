// The steps that passes are made of, for one camera. After a step fails, the rest do nothing.
#ifndef CAMTEX_GPU_PAINTER_H
#define CAMTEX_GPU_PAINTER_H

#include "gpu/stage.h"

typedef struct Painter {
  Uniforms uniforms;
  Stage *stage;
  const Capabilities *can;
  const Scene *scene;
  const Camera *camera;
  const Plan *plan;
  Output *output;
  const Program *program; // the current one
  int draw_calls;
  double triangles;
  CamtexError *error;
  bool failed;
} Painter;

// Which of the plan's batches a pass draws, among those that its role includes.
typedef enum Choice { ALL_BATCHES, DEFERRED_LIT, FORWARD_ONLY, WITH_OWN_MOTION, WITHOUT_OWN_MOTION } Choice;

typedef struct Pass {
  int outputs;
  Role role;
  Choice choice;
  bool own_motion; // else motion is the camera's alone
} Pass;

void painter_begin(Painter *painter, Stage *stage, int camera, CamtexError *error);

// Makes the plan's instances and clipped vertices available to draw_batches. Without `upload`, as they were last time.
void use_instances(Painter *painter, bool upload);

// Draws to a set of targets from now on. With `clear`, they start empty.
void use_targets(Painter *painter, int set, bool clear);

// Makes a program current, with the painter's uniforms. NULL stands for a failure.
bool use_program(Painter *painter, const Program *program);
bool use_variant(Painter *painter, int variant);

void bind_texture(int unit, GLuint texture);

// Covers the targets with the current program. With `depth_test`, only where they are empty.
void draw_screen(Painter *painter, bool depth_test);

bool batch_is_chosen(const Painter *painter, const Pass *pass, const Batch *batch);
void draw_batches(Painter *painter, const Pass *pass);

// Adds to the list of passes run. `format` takes one string.
void note_pass(Painter *painter, const char *format, const char *name);

#endif
