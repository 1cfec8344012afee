// The textures and framebuffers that one camera draws into. Each is made when it is first needed, and then kept.
#ifndef CAMTEX_GPU_TARGETS_H
#define CAMTEX_GPU_TARGETS_H

#include "gpu/target_formats.h"
#include "plan/pass.h"

#include <GLES3/gl3.h>

typedef struct GpuTarget {
  GLuint texture, renderbuffer; // at most one of the two
  TargetShape shape;            // only for a target of an effect
} GpuTarget;

typedef struct Framebuffer {
  Attachments attachments;
  GLuint name;
} Framebuffer;

// Zeroed, it holds nothing.
typedef struct Targets {
  TargetSpec spec;
  GpuTarget *items; // by Target
  int count;
  Framebuffer *framebuffers; // one for each combination of targets that has been drawn to
  int framebuffer_count;
} Targets;

// Begins a frame: deletes each target that is no longer as these two describe it. Returns false if memory runs out.
bool camtex_targets_specify(Targets *targets, TargetSpec spec, const EffectPlan *effects);

// Makes the effects' targets that do not exist yet. They hold zeros, so a history that has lost its texture starts
// anew.
bool camtex_targets_create_for_effects(Targets *targets, const Capabilities *caps, CamtexError *error);

// Deletes the declared targets of effects that are not in this list, which is the camera's own or empty.
void camtex_targets_drop_old_effects(Targets *targets, const Effect *effects, int effect_count);

TargetStorage camtex_targets_storage(const Targets *targets, Target target, const Capabilities *caps);

// 0 if it does not exist.
GLuint camtex_targets_texture(const Targets *targets, Target target);

// Binds a framebuffer with these attachments, for drawing and reading. Making one disturbs texture unit 0.
bool camtex_targets_bind(Targets *targets, const Attachments *attachments, const Capabilities *caps,
                         CamtexError *error);

// Clears the targets that a pass asks to have cleared. Its framebuffer must be bound. A colour image gets `background`.
void camtex_targets_clear(const Pass *pass, const float background[4], const Capabilities *caps);

// Fills an effect's target with zeros. It must be the only attachment of the bound framebuffer.
void camtex_targets_clear_to_zeros(const Targets *targets, Target target);

// Copies depth or colour into the bound framebuffer, from attachments that have been drawn to. Only on WebGL2.
void camtex_targets_blit_from(const Targets *targets, const Attachments *source, GLbitfield buffers);

void camtex_targets_release(Targets *targets);

#endif
