// The textures and framebuffers that one camera draws into. Each is made when a pass first needs it.
#ifndef CAMTEX_GPU_TARGETS_H
#define CAMTEX_GPU_TARGETS_H

#include "gpu/capabilities.h"
#include "plan/pass.h"

#include <GLES3/gl3.h>

// What all of a camera's targets depend on.
typedef struct TargetSpec {
  int width, height;
  int depth_bits; // as the scene asks
  int samples;    // of the colour image. On WebGL1, 4 stands for drawing it at twice the width and height
} TargetSpec;

// A framebuffer is kept for each combination of targets that a camera has used. The passes have about twenty in all.
enum { MAX_FRAMEBUFFERS = 32 };

typedef struct Framebuffer {
  Attachments attachments;
  GLuint name;
} Framebuffer;

// Zeroed, it holds nothing.
typedef struct Targets {
  TargetSpec spec;
  GLuint textures[TARGET_COUNT];
  GLuint renderbuffers[TARGET_COUNT]; // a multisampled target is one of these, and not a texture
  Framebuffer framebuffers[MAX_FRAMEBUFFERS];
  int framebuffer_count;
} Targets;

// The macro through which a fragment shader writes to a colour target, such as OUT_MOTION.
const char *camtex_target_output_macro(Target target);

// If the spec has changed, deletes all textures and framebuffers, so that they are made again to suit it.
void camtex_targets_specify(Targets *targets, TargetSpec spec);

// The factor from the spec's width and height to those of these attachments: 1 or 2.
int camtex_targets_scale(const Targets *targets, const Attachments *attachments, const Capabilities *caps);

// Binds a framebuffer with these attachments, for drawing and reading. Making one disturbs texture unit 0.
bool camtex_targets_bind(Targets *targets, const Attachments *attachments, const Capabilities *caps,
                         CamtexError *error);

// Clears the targets that a pass asks to have cleared. Its framebuffer must be bound. A colour image gets `background`.
void camtex_targets_clear(const Pass *pass, const float background[4], const Capabilities *caps);

// Copies depth or colour into the bound framebuffer, from attachments that have been drawn to. Only on WebGL2.
void camtex_targets_blit_from(const Targets *targets, const Attachments *source, GLbitfield buffers);

void camtex_targets_release(Targets *targets);

#endif
