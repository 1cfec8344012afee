#include "gpu/targets.h"

#include <string.h>

enum { ANTI_ALIASED = SMOOTH_COLOR | COLOR_DEPTH, FILTERED = OUT_COLOR | SPARE_COLOR | SMOOTH_COLOR };

void targets_release(Targets *targets) {
  glDeleteFramebuffers(targets->framebuffer_count, targets->framebuffers);
  for (int i = 0; i < TARGET_COUNT; i++) {
    if (targets->renderbuffers & 1 << i) glDeleteRenderbuffers(1, &targets->names[i]);
    else glDeleteTextures(1, &targets->names[i]);
  }
  glDeleteTextures(1, &targets->instances);
  glDeleteBuffers(1, &targets->clipped);
  *targets = (Targets){0};
}

void targets_specify(Targets *targets, TargetSpec spec) {
  if (!memcmp(&targets->spec, &spec, sizeof spec)) return;
  targets_release(targets);
  targets->spec = spec;
}

static Format format_of(const Targets *targets, int target, const Capabilities *can) {
  if (target >= DEPTH) return depth_format(can, targets->spec.depth_bits);
  if (target == OUT_MOTION) return motion_format(can);
  if (target == OUT_SHADING_NORMAL) return (Format){GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV};
  return color_format();
}

static int scale_of(const Targets *targets, int set, const Capabilities *can) {
  return set & ANTI_ALIASED && targets->spec.samples > 1 && !can->webgl2 ? 2 : 1;
}

static void attach(Targets *targets, int index, int color_index, const Capabilities *can) {
  const TargetSpec *spec = &targets->spec;
  int target = 1 << index, scale = scale_of(targets, target, can);
  Format format = format_of(targets, target, can);
  GLuint *name = &targets->names[index];
  if (target & ANTI_ALIASED && spec->samples > 1 && can->webgl2) {
    bool depth = target >= DEPTH;
    if (!*name) {
      glGenRenderbuffers(1, name);
      glBindRenderbuffer(GL_RENDERBUFFER, *name);
      glRenderbufferStorageMultisample(GL_RENDERBUFFER, spec->samples, depth ? format.internal : GL_RGBA8, spec->width,
                                       spec->height);
      targets->renderbuffers |= target;
    }
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                              *name);
    return;
  }
  if (!*name) {
    *name = texture_create(target & FILTERED ? GL_LINEAR : GL_NEAREST);
    texture_store(format, scale * spec->width, scale * spec->height, NULL);
  }
  texture_attach(*name, format, color_index);
}

// Leaves it bound. On failure, the targets that it added are gone again, and the rest are as they were.
static bool create_framebuffer(Targets *targets, int set, const Capabilities *can, CamtexError *error) {
  GLuint framebuffer;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  int colors = 0, added = 0;
  for (int i = 0; i < TARGET_COUNT; i++) {
    if (!(set & 1 << i)) continue;
    added |= !targets->names[i] << i;
    attach(targets, i, colors, can);
    colors += 1 << i < DEPTH;
  }
  if (colors != 1) set_draw_buffers(0, colors);
  bool ok = !added || device_check_memory(error);
  if (ok && added && glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    ok = fail(error, CAMTEX_UNSUPPORTED, "This device cannot draw to the textures of a %d by %d camera.",
              targets->spec.width, targets->spec.height);
  }
  if (!ok) {
    Targets lost = {.renderbuffers = targets->renderbuffers, .framebuffers = {framebuffer}, .framebuffer_count = 1};
    for (int i = 0; i < TARGET_COUNT; i++) {
      if (!(added & 1 << i)) continue;
      lost.names[i] = targets->names[i];
      targets->names[i] = 0;
    }
    targets_release(&lost);
    return false;
  }
  // Few sets are in use at once, but switching flags and paths can run through many.
  if (targets->framebuffer_count == MOST_FRAMEBUFFERS)
    glDeleteFramebuffers(1, &targets->framebuffers[--targets->framebuffer_count]);
  targets->sets[targets->framebuffer_count] = set;
  targets->framebuffers[targets->framebuffer_count++] = framebuffer;
  return true;
}

static GLuint find_framebuffer(const Targets *targets, int set) {
  for (int i = 0; i < targets->framebuffer_count; i++) {
    if (targets->sets[i] == set) return targets->framebuffers[i];
  }
  return 0;
}

Float4 targets_bind(Targets *targets, int set, const Capabilities *can, CamtexError *error) {
  GLuint framebuffer = find_framebuffer(targets, set);
  if (framebuffer) glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  else if (!create_framebuffer(targets, set, can, error)) return splat(0);
  int scale = scale_of(targets, set, can), width = scale * targets->spec.width, height = scale * targets->spec.height;
  glViewport(0, 0, width, height);
  return texel_size(width, height);
}

bool targets_blit(Targets *targets, int from, int to, GLbitfield what, const Capabilities *can, CamtexError *error) {
  if (!targets_bind(targets, to, can, error)[0]) return false;
  int width = targets->spec.width, height = targets->spec.height;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, find_framebuffer(targets, from));
  glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, what, GL_NEAREST);
  return true;
}

bool targets_use_instances(Targets *targets, const Plan *plan, int capacity, bool upload, CamtexError *error) {
  const int width = INSTANCES_PER_ROW * INSTANCE_VECTORS;
  int rows = capacity / INSTANCES_PER_ROW + 1;
  bool ok = true;
  glActiveTexture(GL_TEXTURE0 + UNIT_INSTANCES);
  if (upload && rows > targets->instance_rows) {
    glDeleteTextures(1, &targets->instances);
    targets->instances = texture_create(GL_NEAREST);
    texture_store((Format){GL_RGBA32F, GL_RGBA, GL_FLOAT}, width, rows, NULL);
    ok = device_check_memory(error);
    targets->instance_rows = ok ? rows : 0;
  }
  glBindTexture(GL_TEXTURE_2D, targets->instances);
  int count = plan->instance_count;
  if (ok && upload && count) {
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, count < INSTANCES_PER_ROW ? count * INSTANCE_VECTORS : width,
                    (count - 1) / INSTANCES_PER_ROW + 1, GL_RGBA, GL_FLOAT, plan->instances);
  }
  glActiveTexture(GL_TEXTURE0);
  return ok;
}
