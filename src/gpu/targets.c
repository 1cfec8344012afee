#include "gpu/targets.h"

#include "gpu/texture.h"
#include "gpu/webgl.h"

#include <assert.h>
#include <string.h>

typedef enum Storage { STORAGE_RGBA8, STORAGE_RGB10_A2, STORAGE_MOTION, STORAGE_DEPTH } Storage;

static const struct {
  Storage storage;
  const char *output; // see camtex_target_output_macro
  float empty[4];     // what clearing leaves in it, unless it is a colour image
  bool color_image;   // it is cleared to the camera's background, and sampled with bilinear filtering
  bool antialiased;   // it has the spec's samples
} target_table[TARGET_COUNT] = {
    [TARGET_DEPTH] = {.storage = STORAGE_DEPTH},
    [TARGET_DEPTH_NORMALS] = {.storage = STORAGE_RGBA8, .output = "OUT_NORMALS", .empty = {0.5F, 0.5F, 1, 1}},
    [TARGET_MOTION_VECTORS] = {.storage = STORAGE_MOTION, .output = "OUT_MOTION"},
    [TARGET_SCRATCH_DEPTH] = {.storage = STORAGE_DEPTH},
    [TARGET_COLOR] = {.storage = STORAGE_RGBA8, .output = "OUT_COLOR", .color_image = true},
    [TARGET_SPARE_COLOR] = {.storage = STORAGE_RGBA8, .output = "OUT_COLOR", .color_image = true},
    [TARGET_ANTIALIASED_COLOR] = {.storage = STORAGE_RGBA8,
                                  .output = "OUT_COLOR",
                                  .color_image = true,
                                  .antialiased = true},
    [TARGET_COLOR_DEPTH] = {.storage = STORAGE_DEPTH, .antialiased = true},
    [TARGET_ALBEDO] = {.storage = STORAGE_RGBA8, .output = "OUT_ALBEDO"},
    [TARGET_SHADING_NORMAL] = {.storage = STORAGE_RGB10_A2, .output = "OUT_SHADING_NORMAL"},
    [TARGET_READBACK] = {.storage = STORAGE_RGBA8, .output = "OUT_READBACK"},
    [TARGET_CANVAS] = {.output = "OUT_COLOR"},
};

const char *camtex_target_output_macro(Target target) {
  assert(target_table[target].output);
  return target_table[target].output;
}

static TextureFormat format_of(const Targets *targets, Target target, const Capabilities *caps) {
  switch (target_table[target].storage) {
  case STORAGE_DEPTH: return camtex_texture_depth_format(caps->webgl2, targets->spec.depth_bits);
  case STORAGE_MOTION:
    return caps->half_floats ? camtex_texture_half_float_format(caps->webgl2) : camtex_texture_rgba8_format();
  case STORAGE_RGB10_A2: return (TextureFormat){GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV};
  case STORAGE_RGBA8: break;
  }
  return camtex_texture_rgba8_format();
}

static bool is_antialiased(const Targets *targets, Target target) {
  return target_table[target].antialiased && targets->spec.samples > 1;
}

static int scale_of(const Targets *targets, Target target, const Capabilities *caps) {
  return is_antialiased(targets, target) && !caps->webgl2 ? 2 : 1;
}

int camtex_targets_scale(const Targets *targets, const Attachments *attachments, const Capabilities *caps) {
  return scale_of(targets, attachments->colors[0], caps);
}

// ---- Targets

static bool target_exists(const Targets *targets, Target target) {
  return targets->textures[target] || targets->renderbuffers[target];
}

static void create_target(Targets *targets, Target target, const Capabilities *caps) {
  const TargetSpec *spec = &targets->spec;
  TextureFormat format = format_of(targets, target, caps);
  if (is_antialiased(targets, target) && caps->webgl2) {
    GLenum sized_format = format.internal == GL_RGBA ? GL_RGBA8 : format.internal;
    glGenRenderbuffers(1, &targets->renderbuffers[target]);
    glBindRenderbuffer(GL_RENDERBUFFER, targets->renderbuffers[target]);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, spec->samples, sized_format, spec->width, spec->height);
    return;
  }
  int scale = scale_of(targets, target, caps);
  targets->textures[target] = camtex_texture_create(target_table[target].color_image ? GL_LINEAR : GL_NEAREST);
  camtex_texture_store(format, scale * spec->width, scale * spec->height, NULL);
}

static void delete_target(Targets *targets, Target target) {
  glDeleteTextures(1, &targets->textures[target]);
  glDeleteRenderbuffers(1, &targets->renderbuffers[target]);
  targets->textures[target] = 0;
  targets->renderbuffers[target] = 0;
}

static void attach(const Targets *targets, Target target, int color_index, const Capabilities *caps) {
  if (targets->renderbuffers[target]) {
    bool depth = target_table[target].storage == STORAGE_DEPTH;
    GLenum attachment = depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0 + color_index;
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, targets->renderbuffers[target]);
  } else {
    camtex_texture_attach(targets->textures[target], format_of(targets, target, caps), color_index);
  }
}

// ---- Framebuffers

static GLuint find_framebuffer(const Targets *targets, const Attachments *attachments) {
  for (int i = 0; i < targets->framebuffer_count; i++) {
    const Framebuffer *framebuffer = &targets->framebuffers[i];
    if (memcmp(&framebuffer->attachments, attachments, sizeof *attachments) == 0) return framebuffer->name;
  }
  return 0;
}

// Both checks wait for the driver, so they are made only when a framebuffer has new targets.
static bool check_new_targets(const Targets *targets, CamtexError *error) {
  if (!camtex_webgl_check_memory(error)) return false;
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return true;
  return camtex_fail(error, CAMTEX_UNSUPPORTED, "This device cannot draw to the textures of a %d by %d camera.",
                     targets->spec.width, targets->spec.height);
}

// Leaves it bound. After a failure, the targets that it made are gone again, and the others are as they were.
static bool create_framebuffer(Targets *targets, const Attachments *attachments, const Capabilities *caps,
                               CamtexError *error) {
  if (targets->framebuffer_count == MAX_FRAMEBUFFERS) {
    return camtex_fail(error, CAMTEX_LIMIT, "A camera needs more than %d framebuffers.", MAX_FRAMEBUFFERS);
  }
  bool created[TARGET_COUNT] = {false}, any_created = false;
  for (Target target = TARGET_NONE + 1; target < TARGET_COUNT; target++) {
    if (!camtex_attachments_include(attachments, target) || target_exists(targets, target)) continue;
    create_target(targets, target, caps);
    created[target] = true;
    any_created = true;
  }

  GLuint name;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  int color_count = camtex_attachments_color_count(attachments);
  for (int i = 0; i < color_count; i++) attach(targets, attachments->colors[i], i, caps);
  if (attachments->depth != TARGET_NONE) attach(targets, attachments->depth, 0, caps);
  if (color_count != 1) camtex_webgl_draw_buffers(0, color_count);

  if (any_created && !check_new_targets(targets, error)) {
    glDeleteFramebuffers(1, &name);
    for (Target target = 0; target < TARGET_COUNT; target++) {
      if (created[target]) delete_target(targets, target);
    }
    return false;
  }
  targets->framebuffers[targets->framebuffer_count++] = (Framebuffer){.attachments = *attachments, .name = name};
  return true;
}

bool camtex_targets_bind(Targets *targets, const Attachments *attachments, const Capabilities *caps,
                         CamtexError *error) {
  if (attachments->colors[0] == TARGET_CANVAS) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return true;
  }
  GLuint name = find_framebuffer(targets, attachments);
  if (!name) return create_framebuffer(targets, attachments, caps, error);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  return true;
}

// WebGL1's glClear gives all draw buffers the same colour, so with several, each is made the only one in its turn.
static void clear_on_webgl1(int index, int color_count, const float color[4]) {
  if (color_count > 1) camtex_webgl_draw_buffers(index, index + 1);
  glClearColor(color[0], color[1], color[2], color[3]);
  glClear(GL_COLOR_BUFFER_BIT);
  if (color_count > 1) camtex_webgl_draw_buffers(0, color_count);
}

void camtex_targets_clear(const Pass *pass, const float background[4], const Capabilities *caps) {
  int color_count = camtex_attachments_color_count(&pass->targets);
  for (int i = 0; i < color_count; i++) {
    Target target = pass->targets.colors[i];
    if (!pass->clears[target]) continue;
    const float *color = target_table[target].color_image ? background : target_table[target].empty;
    if (caps->webgl2) glClearBufferfv(GL_COLOR, i, color);
    else clear_on_webgl1(i, color_count, color);
  }
  if (pass->clears[pass->targets.depth]) {
    glDepthMask(true);
    glClear(GL_DEPTH_BUFFER_BIT);
  }
}

void camtex_targets_blit_from(const Targets *targets, const Attachments *source, GLbitfield buffers) {
  int width = targets->spec.width, height = targets->spec.height;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, find_framebuffer(targets, source));
  glDepthMask(true);
  glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, GL_NEAREST);
}

void camtex_targets_specify(Targets *targets, TargetSpec spec) {
  if (memcmp(&targets->spec, &spec, sizeof spec) == 0) return;
  camtex_targets_release(targets);
  targets->spec = spec;
}

void camtex_targets_release(Targets *targets) {
  for (int i = 0; i < targets->framebuffer_count; i++) glDeleteFramebuffers(1, &targets->framebuffers[i].name);
  for (Target target = 0; target < TARGET_COUNT; target++) delete_target(targets, target);
  *targets = (Targets){0};
}
