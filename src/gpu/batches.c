#include "gpu/batches.h"

#include "base/lazy.h"
#include "gpu/draw_calls.h"
#include "gpu/grab.h"
#include "gpu/images.h"
#include "gpu/lab_state.h"
#include "gpu/raster.h"
#include "gpu/texture.h"
#include "plan/rules.h"

typedef struct RenderState {
  Cull cull;
  Blend blend;
  bool mirrored, z_write;
} RenderState;

// What the pass has set so far, so that batches in a row change only what differs.
typedef struct StateCache {
  bool has_state;
  RenderState state;
  const void *vertices; // what the attributes read: see draw_calls.h
} StateCache;

// ---- Render state

static void set_cull(Cull cull) {
  if (cull == CULL_OFF) {
    glDisable(GL_CULL_FACE);
    return;
  }
  glEnable(GL_CULL_FACE);
  glCullFace(cull == CULL_FRONT ? GL_FRONT : GL_BACK);
}

static void set_blend(Blend blend) {
  // The factors for alpha keep an opaque pixel opaque.
  static const struct {
    GLenum source, destination, source_alpha, destination_alpha;
  } factors[] = {
      [BLEND_ALPHA] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
      [BLEND_PREMULTIPLIED] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
      [BLEND_ADDITIVE] = {GL_SRC_ALPHA, GL_ONE, GL_ZERO, GL_ONE},
      [BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ZERO, GL_ZERO, GL_ONE},
  };
  if (blend == BLEND_OFF) {
    glDisable(GL_BLEND);
    return;
  }
  glEnable(GL_BLEND);
  glBlendFuncSeparate(factors[blend].source, factors[blend].destination, factors[blend].source_alpha,
                      factors[blend].destination_alpha);
}

static void set_render_state(StateCache *cache, RenderState state) {
  bool first = !cache->has_state;
  if (first || state.cull != cache->state.cull) set_cull(state.cull);
  if (first || state.blend != cache->state.blend) set_blend(state.blend);
  // As in Unity, front faces are clockwise. A transform that mirrors reverses the winding.
  if (first || state.mirrored != cache->state.mirrored) glFrontFace(state.mirrored ? GL_CCW : GL_CW);
  if (first || state.z_write != cache->state.z_write) glDepthMask(state.z_write);
  cache->state = state;
  cache->has_state = true;
}

// ---- How a pass draws a batch

// The material's image, or NULL if it has none on the GPU.
static const Image *image_of(const DrawContext *context, const Material *material) {
  if (material->image == NONE || !context->gpu->images[material->image]) return NULL;
  return &context->scene->images[material->image];
}

// What _MainTex reads if the material has no image: white, unless ShaderLab's Properties give another default.
static DefaultTexture default_image(const DrawContext *context, const BatchDraw *draw) {
  const Material *material = &draw->group->material;
  if (!draw->group->runs_shaderlab || material->image != NONE) return DEFAULT_WHITE;
  int shader = draw->code.shader == NONE ? material->shader : draw->code.shader;
  UniformInputs inputs = camtex_material_uniform_inputs(context->scene, material, &context->scene->shaders[shader]);
  const Property *property = camtex_sampler_default(&inputs, "_MainTex");
  return property ? property->texture : DEFAULT_WHITE;
}

// The cheapest level of the surface shaders that can draw the batch.
static SurfaceLevel choose_level(const DrawContext *context, const BatchDraw *draw) {
  const Material *material = &draw->group->material;
  const Image *image = image_of(context, material);
  bool cutout = draw->surface.cutout != CUTOUT_NONE;
  bool writes_color = draw->pass->shades || camtex_attachments_include(&draw->pass->targets, TARGET_ALBEDO);
  if ((cutout || writes_color) && image && camtex_image_needs_shader_wrap(image, context->caps)) return LEVEL_WRAPS;
  if (cutout) return LEVEL_CUTOUT;

  bool has_texture = material->image != NONE || default_image(context, draw) != DEFAULT_WHITE;
  bool color_varies = writes_color && (has_texture || draw->geometry->mesh.colors);
  bool has_normal_rule = draw->surface.cull != CULL_BACK || draw->surface.normal == NORMAL_TO_CAMERA;
  return color_varies || draw->code.shader != NONE || has_normal_rule || draw->group->deformed ? LEVEL_GENERAL
                                                                                               : LEVEL_PLAIN;
}

// Returns false if the camera's replacement skips the batch.
static bool describe_draw(BatchDraw *draw, const DrawContext *context, const Pass *pass, const Batch *batch) {
  const Group *group = &context->layout->groups[batch->group];
  *draw = (BatchDraw){
      .pass = pass,
      .batch = batch,
      .group = group,
      .geometry = &context->layout->geometries[batch->geometry],
      .surface = group->rules.surfaces[pass->role],
      .code = {.shader = NONE, .keywords = group->material.keywords},
  };
  const Surface *in_depth = &group->rules.surfaces[plan_depth_role(context->plan)];
  if (pass->shades) {
    int shader = camtex_rules_color_shader(context->scene, context->camera, &group->material);
    if (shader == NONE) return false;
    draw->shader = &context->scene->shaders[shader];
    // Each pass of ShaderLab has its own state, and its own alpha test if any.
    draw->surface =
        draw->shader->subshader ? (Surface){.drawn = true} : camtex_rules_for_shader(draw->shader, &group->material);
    if (draw->shader->subshader || shader_has_dialect(draw->shader)) draw->code.shader = shader;
  } else if (pass->depth_only && in_depth->code) {
    draw->surface = *in_depth; // as an occluder, it has the holes and the shape that its code gives it
  } else if (pass->role == ROLE_DEPTH && camtex_attachments_include(&pass->targets, TARGET_DEPTH_NORMALS)) {
    // Depth and DepthNormals share a pass only when they cover the same pixels. So DepthNormals' surface serves for
    // both, and it also has the rule for normals.
    draw->surface = group->rules.surfaces[ROLE_DEPTH_NORMALS];
  }
  if (draw->surface.code) {
    draw->code.shader = draw->surface.code_shader;
    draw->code.pass = draw->surface.code;
  }

  draw->key = camtex_program_key_for_pass(PROGRAM_SURFACES, pass);
  draw->key.level = choose_level(context, draw);
  draw->key.one_object = draw->geometry->cluster_count > 0 && draw->code.shader == NONE;
  draw->key.eye_depth_from_w = context->caps->webgl2 && !context->plan->view.lens.orthographic;
  return true;
}

// ---- Materials

// Code that discards is a cut-out too. Its colour passes sample the image as its caster does, so that their holes
// agree.
static bool has_discarding_caster(const DrawContext *context, const BatchDraw *draw) {
  if (!draw->code.pass) return false;
  const Shader *shader = &context->scene->shaders[draw->code.shader];
  return camtex_shader_variant(shader, draw->code.keywords)->caster.discards;
}

static void bind_material(DrawContext *context, const BatchDraw *draw) {
  const Material *material = &draw->group->material;
  const Image *image = image_of(context, material);
  camtex_batch_uniforms_set(context, draw, image);

  if (context->inputs_displaced) camtex_draw_context_bind_inputs(context, draw->pass, SAMPLER_MAIN + 1);
  if (draw->key.level != LEVEL_PLAIN) {
    bool use_mipmaps = draw->surface.cutout == CUTOUT_NONE && !has_discarding_caster(context, draw);
    if (image) camtex_image_bind(context->gpu->images[material->image], image, context->caps, use_mipmaps);
    else camtex_texture_bind(SAMPLER_MAIN, context->gpu->device->default_textures[default_image(context, draw)]);
  }
}

// ---- ShaderLab

SHADERLAB_ONLY static bool draw_lab_pass(DrawContext *context, BatchDraw *draw, StateCache *cache) {
  const Shader *shader = &context->scene->shaders[draw->code.shader];
  bind_material(context, draw);
  camtex_batch_uniforms_set_object(context, draw);
  if (!camtex_draw_calls_prepare_tangents(context, draw)) return false;
  cache->vertices = NULL; // they may be bound without the tangents

  PassState state = camtex_rules_pass_state(shader, draw->code.pass, &draw->group->material);
  set_render_state(cache,
                   (RenderState){.cull = state.cull, .mirrored = draw->batch->mirrored, .z_write = state.z_write});
  camtex_lab_state_set(context, draw->pass, &state);
  bool moves_vertices = camtex_rules_pass_traits(shader, draw->code.pass, draw->code.keywords).moves_vertices;
  bool ok = camtex_draw_calls_make(context, draw, moves_vertices, &cache->vertices);
  camtex_lab_state_reset(context, draw->pass, &state);
  return ok;
}

static bool grab(DrawContext *context, const BatchDraw *draw, StateCache *cache) {
  bool ok = camtex_grab_run(context, draw->pass, draw->code.pass);
  camtex_raster_set_wide_viewport(&context->plan->view, context->width, context->height);
  *cache = (StateCache){0};
  return ok;
}

SHADERLAB_ONLY static bool draw_lab_color(DrawContext *context, BatchDraw *draw, StateCache *cache) {
  bool ok = true;
  for (int i = 0; ok && i < draw->shader->color_pass_count; i++) {
    draw->code.pass = draw->shader->color_passes[i];
    ok = draw->code.pass->kind == LAB_GRAB ? grab(context, draw, cache) : draw_lab_pass(context, draw, cache);
  }
  return ok;
}

// ---- Batches

static bool draw_batch(DrawContext *context, BatchDraw *draw, StateCache *cache) {
  if (draw->code.pass) return draw_lab_pass(context, draw, cache);
  if (draw->shader && draw->shader->subshader) return draw_lab_color(context, draw, cache);

  set_render_state(cache, (RenderState){
                              .cull = draw->surface.cull,
                              .blend = draw->shader ? draw->shader->blend : BLEND_OFF,
                              .mirrored = draw->batch->mirrored,
                              .z_write = !draw->shader || draw->shader->z_write,
                          });
  bind_material(context, draw);
  return camtex_draw_calls_make(context, draw, false, &cache->vertices);
}

bool camtex_batches_draw(DrawContext *context, const Pass *pass) {
  const Plan *plan = context->plan;
  if (context->caps->webgl2) camtex_texture_bind(INSTANCE_TEXTURE_UNIT, context->gpu_camera->buffers.instance_texture);
  camtex_raster_set_wide_viewport(&plan->view, context->width, context->height);
  glEnable(GL_DEPTH_TEST);
  if (pass->depth_only) glColorMask(false, false, false, false);
  if (context->scene->uses_stencil && pass->shades && pass->queues != QUEUES_TRANSPARENT)
    camtex_lab_state_clear_stencil();

  StateCache cache = {0};
  bool ok = true;
  for (int i = 0; ok && i < plan->batch_count; i++) {
    const Batch *batch = &plan->batches[i];
    if (!camtex_pass_draws_batch(pass, batch, &context->layout->groups[batch->group])) continue;
    BatchDraw draw;
    if (describe_draw(&draw, context, pass, batch)) ok = draw_batch(context, &draw, &cache);
  }

  if (pass->depth_only) glColorMask(true, true, true, true);
  glViewport(0, 0, context->width, context->height);
  return ok;
}
