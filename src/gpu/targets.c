#include "gpu/targets.h"

#include "base/memory.h"
#include "gpu/texture.h"
#include "gpu/webgl.h"

#include <assert.h>
#include <string.h>

// Updates can keep giving steps other combinations of outputs. Past this many, framebuffers are made anew.
enum { MAX_KEPT_FRAMEBUFFERS = 2048 };

// ---- Targets

TargetStorage camtex_targets_storage(const Targets *targets, Target target, const Capabilities *caps) {
  assert((int)target < targets->count);
  if (target_is_of_effect(target)) return camtex_effect_target_storage(&targets->items[target].shape, caps);
  return camtex_target_storage(target, &targets->spec, caps);
}

GLuint camtex_targets_texture(const Targets *targets, Target target) {
  return (int)target < targets->count ? targets->items[target].texture : 0;
}

static bool exists(const GpuTarget *target) { return target->texture || target->renderbuffer; }

static void create_target(GpuTarget *target, TargetStorage storage) {
  if (storage.samples > 1) {
    glGenRenderbuffers(1, &target->renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, target->renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, storage.samples, storage.format.internal, storage.width,
                                     storage.height);
  } else {
    target->texture = camtex_texture_create(storage.filter);
    camtex_texture_store(storage.format, storage.width, storage.height, NULL);
  }
}

// With the framebuffers that it is attached to.
static void delete_target(Targets *targets, Target target) {
  GpuTarget *item = &targets->items[target];
  if (!exists(item)) return;
  int kept = 0;
  for (int i = 0; i < targets->framebuffer_count; i++) {
    const Framebuffer *framebuffer = &targets->framebuffers[i];
    if (camtex_attachments_include(&framebuffer->attachments, target)) glDeleteFramebuffers(1, &framebuffer->name);
    else targets->framebuffers[kept++] = *framebuffer;
  }
  targets->framebuffer_count = kept;

  glDeleteTextures(1, &item->texture);
  glDeleteRenderbuffers(1, &item->renderbuffer);
  item->texture = item->renderbuffer = 0;
}

static void attach(const Targets *targets, Target target, int color_index, const Capabilities *caps) {
  const GpuTarget *item = &targets->items[target];
  TextureFormat format = camtex_targets_storage(targets, target, caps).format;
  if (item->renderbuffer) {
    GLenum attachment = camtex_texture_attachment(format, color_index);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, item->renderbuffer);
  } else {
    camtex_texture_attach(item->texture, format, color_index);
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
  if (!RESERVE(targets->framebuffers, targets->framebuffer_count + 1)) return camtex_fail_memory(error);
  Target created[MAX_COLOR_ATTACHMENTS + 1];
  int created_count = 0;
  for (Target target = TARGET_NONE + 1; (int)target < targets->count; target++) {
    if (!camtex_attachments_include(attachments, target) || exists(&targets->items[target])) continue;
    create_target(&targets->items[target], camtex_targets_storage(targets, target, caps));
    created[created_count++] = target;
  }

  GLuint name;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  int color_count = camtex_attachments_color_count(attachments);
  for (int i = 0; i < color_count; i++) attach(targets, attachments->colors[i], i, caps);
  if (attachments->depth != TARGET_NONE) attach(targets, attachments->depth, 0, caps);
  if (color_count != 1) camtex_webgl_draw_buffers(0, color_count);

  if (created_count > 0 && !check_new_targets(targets, error)) {
    glDeleteFramebuffers(1, &name);
    for (int i = 0; i < created_count; i++) delete_target(targets, created[i]);
    return false;
  }
  targets->framebuffers[targets->framebuffer_count++] = (Framebuffer){.attachments = *attachments, .name = name};
  return true;
}

static void delete_framebuffers(Targets *targets) {
  for (int i = 0; i < targets->framebuffer_count; i++) glDeleteFramebuffers(1, &targets->framebuffers[i].name);
  targets->framebuffer_count = 0;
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

// ---- Clearing and copying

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
    if (target_is_of_effect(target) || !pass->clears[target]) continue;
    const float *color = camtex_target_clear_color(target, background);
    if (caps->webgl2) glClearBufferfv(GL_COLOR, i, color);
    else clear_on_webgl1(i, color_count, color);
  }
  if (pass->clears[pass->targets.depth]) {
    glDepthMask(true);
    glClear(GL_DEPTH_BUFFER_BIT);
  }
}

// A format with no alpha reads 1 there. WebGL1 stores such a format with an alpha, so that has to be 1.
void camtex_targets_clear_to_zeros(const Targets *targets, Target target) {
  assert(target_is_of_effect(target));
  glClearColor(0, 0, 0, targets->items[target].shape.format.channels == 4 ? 0 : 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

void camtex_targets_blit_from(const Targets *targets, const Attachments *source, GLbitfield buffers) {
  int width = targets->spec.width, height = targets->spec.height;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, find_framebuffer(targets, source));
  glDepthMask(true);
  glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, GL_NEAREST);
}

// ---- From frame to frame

static bool same_shape(const TargetShape *a, const TargetShape *b) {
  return a->width == b->width && a->height == b->height && a->format.channels == b->format.channels &&
         a->format.precision == b->format.precision && a->bilinear == b->bilinear && a->owner == b->owner;
}

bool camtex_targets_specify(Targets *targets, TargetSpec spec, const EffectPlan *effects) {
  int wanted_count = TARGET_COUNT + effects->shape_count;
  if (!RESERVE(targets->items, wanted_count)) return false;
  if (wanted_count > targets->count) targets->count = wanted_count;
  if (targets->framebuffer_count > MAX_KEPT_FRAMEBUFFERS) delete_framebuffers(targets);

  const TargetSpec *old = &targets->spec;
  bool resized = spec.width != old->width || spec.height != old->height;
  bool respecified = spec.depth_bits != old->depth_bits || spec.samples != old->samples || spec.hdr != old->hdr ||
                     spec.stencil != old->stencil || spec.deferred != old->deferred;
  for (Target target = TARGET_NONE + 1; target < TARGET_COUNT; target++) {
    if (resized || respecified) delete_target(targets, target);
  }
  targets->spec = spec;

  for (Target target = TARGET_COUNT; (int)target < targets->count; target++) {
    TargetShape shape = (int)target < wanted_count ? *camtex_effect_plan_shape(effects, target) : (TargetShape){0};
    if (resized || !same_shape(&shape, &targets->items[target].shape)) delete_target(targets, target);
    targets->items[target].shape = shape;
  }
  return true;
}

bool camtex_targets_create_for_effects(Targets *targets, const Capabilities *caps, CamtexError *error) {
  for (Target target = TARGET_COUNT; (int)target < targets->count; target++) {
    if (targets->items[target].shape.width == 0 || exists(&targets->items[target])) continue;
    if (!create_framebuffer(targets, &(Attachments){.colors = {target}}, caps, error)) return false;
    camtex_targets_clear_to_zeros(targets, target);
  }
  return true;
}

void camtex_targets_drop_old_effects(Targets *targets, const Effect *effects, int effect_count) {
  for (Target target = TARGET_COUNT; (int)target < targets->count; target++) {
    int effect = ((int)target - TARGET_COUNT) / TARGETS_PER_EFFECT;
    int owner = targets->items[target].shape.owner;
    bool is_current = effect < effect_count && effects[effect].serial == owner;
    if (owner != 0 && !is_current) delete_target(targets, target);
  }
}

void camtex_targets_release(Targets *targets) {
  delete_framebuffers(targets);
  for (Target target = TARGET_NONE + 1; (int)target < targets->count; target++) delete_target(targets, target);
  camtex_mem_free(targets->items);
  camtex_mem_free(targets->framebuffers);
  *targets = (Targets){0};
}
