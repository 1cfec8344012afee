// What one camera draws into. Each texture and framebuffer is made when it is first needed.
#ifndef CAMTEX_GPU_TARGETS_H
#define CAMTEX_GPU_TARGETS_H

#include "gpu/program.h"

// A set of targets is a sum of these and of the OUT_ bits, each of which has a target too.
// OUT_ID's also carries what cannot be read back directly.
enum {
  SPARE_COLOR = 64,   // effects go back and forth between this and OUT_COLOR
  SMOOTH_COLOR = 128, // multisampled, or on WebGL1 twice the size
  DEPTH = 256,        // the camera's Depth texture
  SCRATCH_DEPTH = 512,
  COLOR_DEPTH = 1024, // the colour image's own, so that materials may read DEPTH; as smooth as it is
};
enum { TARGET_COUNT = 11, MOST_FRAMEBUFFERS = 32 };

typedef struct TargetSpec {
  int width, height, depth_bits;
  int samples; // 1, WebGL2's samples, or 4 for WebGL1's doubled sides
} TargetSpec;

typedef struct Targets {
  TargetSpec spec;
  GLuint names[TARGET_COUNT];
  int renderbuffers; // the set of those that are not textures
  GLuint framebuffers[MOST_FRAMEBUFFERS];
  uint16_t sets[MOST_FRAMEBUFFERS];
  int framebuffer_count;
  GLuint instances; // WebGL2's texture of the plan's instances
  int instance_rows;
  GLuint clipped; // the buffer of the plan's clipped vertices
} Targets;

// Lets go of everything if the spec has changed.
void targets_specify(Targets *targets, TargetSpec spec);

// Binds the framebuffer with this set of targets, sets the viewport and returns its size as a
// _TexelSize. After a failure the size is 0.
Float4 targets_bind(Targets *targets, int set, const Capabilities *can, CamtexError *error);

// Copies from a set that has been bound before to another, which it leaves bound for drawing. WebGL2 only.
bool targets_blit(Targets *targets, int from, int to, GLbitfield what, const Capabilities *can, CamtexError *error);

static inline GLuint target_texture(const Targets *targets, int target) { return targets->names[__builtin_ctz(target)]; }

// Makes the plan's instances those that the vertex shader reads. Without `upload` they are there already.
bool targets_use_instances(Targets *targets, const Plan *plan, int capacity, bool upload, CamtexError *error);

void targets_release(Targets *targets);

#endif
