#include "gpu/batches.h"

#include "gpu/batch_uniforms.h"
#include "gpu/images.h"
#include "gpu/own_samplers.h"
#include "gpu/raster.h"
#include "gpu/texture.h"
#include "plan/rules.h"

#include <assert.h>

typedef struct RenderState {
  Cull cull;
  Blend blend;
  bool mirrored, z_write;
} RenderState;

// What the pass has set so far, so that batches in a row change only what differs.
typedef struct StateCache {
  bool has_state;
  RenderState state;
  const void *vertices; // the GpuMesh, GpuDeformed or PlanBuffers that the attributes read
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

static void set_render_state(StateCache *cache, const BatchDraw *draw) {
  RenderState state = {
      .cull = draw->surface.cull,
      .blend = draw->shader ? draw->shader->blend : BLEND_OFF,
      .mirrored = draw->batch->mirrored,
      .z_write = !draw->shader || draw->shader->z_write,
  };
  bool first = !cache->has_state;
  if (first || state.cull != cache->state.cull) set_cull(state.cull);
  if (first || state.blend != cache->state.blend) set_blend(state.blend);
  // As in Unity, front faces are clockwise. A transform that mirrors reverses the winding.
  if (first || state.mirrored != cache->state.mirrored) glFrontFace(state.mirrored ? GL_CCW : GL_CW);
  if (first || state.z_write != cache->state.z_write) glDepthMask(state.z_write);
  cache->state = state;
  cache->has_state = true;
}

// ---- Programs

// The material's image, or NULL if it has none on the GPU.
static const Image *image_of(const DrawContext *context, const Material *material) {
  if (material->image == NONE || !context->gpu->images[material->image]) return NULL;
  return &context->scene->images[material->image];
}

// The cheapest level of the surface shaders that can draw the batch.
static SurfaceLevel choose_level(const DrawContext *context, const BatchDraw *draw) {
  const Material *material = &draw->group->material;
  const Image *image = image_of(context, material);
  bool cutout = draw->surface.cutout != CUTOUT_NONE;
  bool writes_color = draw->pass->shades || camtex_attachments_include(&draw->pass->targets, TARGET_ALBEDO);
  if ((cutout || writes_color) && image && camtex_image_needs_shader_wrap(image, context->caps)) return LEVEL_WRAPS;
  if (cutout) return LEVEL_CUTOUT;

  bool color_varies = writes_color && (material->image != NONE || draw->geometry->mesh.colors);
  bool has_glsl = draw->shader && camtex_rules_shader_has_glsl(draw->shader);
  bool shows_back_faces = draw->surface.cull != CULL_BACK;
  return color_varies || has_glsl || shows_back_faces || draw->group->deformed ? LEVEL_GENERAL : LEVEL_PLAIN;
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
  };
  if (pass->shades) {
    int shader = camtex_rules_color_shader(context->scene, context->camera, &group->material);
    if (shader == NONE) return false;
    draw->shader = &context->scene->shaders[shader];
    draw->surface = camtex_rules_for_shader(draw->shader, &group->material);
  } else if (pass->role == ROLE_DEPTH && camtex_attachments_include(&pass->targets, TARGET_DEPTH_NORMALS)) {
    // Depth and DepthNormals share a pass only when they cover the same pixels. So DepthNormals' surface serves for
    // both, and it also has the rule for normals.
    draw->surface = group->rules.surfaces[ROLE_DEPTH_NORMALS];
  }

  draw->key = camtex_program_key_for_pass(PROGRAM_SURFACES, pass);
  draw->key.level = choose_level(context, draw);
  draw->key.one_object = draw->geometry->cluster_count > 0;
  draw->key.eye_depth_from_w = context->caps->webgl2 && !context->plan->view.lens.orthographic;
  return true;
}

static bool use_user_program(DrawContext *context, const BatchDraw *draw, const Piece *clipped_piece) {
  int shader = (int)(draw->shader - context->scene->shaders);
  const Program *program = context->gpu->shaders[shader].program;
  if (clipped_piece && draw->shader->vertex.text) {
    assert(draw->group->has_vertex_code);
    program = camtex_gpu_scene_corner_program(context->gpu, shader, context->error);
    if (!program) return false;
    camtex_batch_uniforms_set_corners(context, draw, clipped_piece->source_triangle);
  }
  camtex_draw_context_use_program(context, program);
  UniformInputs inputs = camtex_material_uniform_inputs(context->scene, &draw->group->material, draw->shader);
  camtex_program_set_params(program, &inputs, &context->uniforms, &context->plan->view);
  return camtex_own_samplers_bind(context, draw->pass, &inputs);
}

// `clipped_piece` is NULL for drawing the mesh's own vertices.
static bool use_program(DrawContext *context, const BatchDraw *draw, const Piece *clipped_piece) {
  camtex_batch_uniforms_set_vertices(context, draw, clipped_piece != NULL);
  if (draw->shader && camtex_rules_shader_has_glsl(draw->shader)) return use_user_program(context, draw, clipped_piece);
  return camtex_draw_context_use_key(context, &draw->key);
}

// ---- Draw calls

static const GpuMesh *bind_mesh(DrawContext *context, const BatchDraw *draw, StateCache *cache) {
  const GpuMesh *mesh = &context->gpu->meshes[draw->batch->geometry];
  GpuDeformed *deformed = camtex_gpu_scene_deformed(context->gpu, draw->group);
  if (deformed) camtex_gpu_deformed_update(deformed, draw->group->deformed, &draw->geometry->mesh);

  const void *vertices = deformed ? (const void *)deformed : mesh;
  if (cache->vertices != vertices) camtex_gpu_mesh_bind(mesh, deformed, NULL);
  cache->vertices = vertices;
  return mesh;
}

static void set_instance_range(Uniforms *uniforms, const Batch *batch, int copies) {
  uniforms->first_instance = batch->first;
  uniforms->end_instance = batch->first + batch->count;
  uniforms->copies = copies;
}

static int divide_rounding_up(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

// A small mesh's buffer holds several copies of it, and each copy draws a different object. A "round" goes through the
// copies once. If the program reads its instances from a texture, all rounds are one instanced draw call. If it takes
// them as uniforms, each round is a call of its own.
static bool draw_instances(DrawContext *context, const BatchDraw *draw, StateCache *cache) {
  const Batch *batch = draw->batch;
  const GpuMesh *mesh = bind_mesh(context, draw, cache);
  int index_count = draw->geometry->mesh.index_count;
  // The objects are spread evenly, so that the last round has few copies to spare.
  int rounds = divide_rounding_up(batch->count, mesh->copies);
  int copies = divide_rounding_up(batch->count, rounds);
  set_instance_range(&context->uniforms, batch, copies);
  if (!use_program(context, draw, NULL)) return false;
  context->stats.triangles += index_count / 3.0 * batch->count;

  // A program whose context was lost just after linking lists no uniforms, and WebGL1 still cannot draw instances.
  bool instances_in_texture = context->caps->webgl2 && context->program->instances.count == 0;
  if (instances_in_texture) {
    camtex_gpu_mesh_draw(mesh, (Range){.first = 0, .count = copies * index_count}, rounds);
    context->stats.draw_calls++;
    return true;
  }
  for (int done = 0; done < batch->count; done += copies) {
    int count = batch->count - done < copies ? batch->count - done : copies;
    camtex_program_set_instances(context->program, &context->plan->instances[batch->first + done], count);
    camtex_gpu_mesh_draw(mesh, (Range){.first = 0, .count = count * index_count}, 1);
    context->stats.draw_calls++;
  }
  return true;
}

// A solo batch is one object, drawn as ranges of its mesh and of the vertices that clipping made.
static bool draw_pieces(DrawContext *context, const BatchDraw *draw, StateCache *cache) {
  const Batch *batch = draw->batch;
  const PlanBuffers *buffers = &context->gpu_camera->buffers;
  assert(batch->count == 1);
  set_instance_range(&context->uniforms, batch, 1);

  // Pieces of the mesh in a row share their uniforms. A clipped piece needs others, and perhaps another program.
  bool set_up_for_mesh = false;
  for (int i = 0; i < batch->piece_count; i++) {
    const Piece *piece = &context->plan->pieces[batch->first_piece + i];
    if (piece->clipped || !set_up_for_mesh) {
      if (!use_program(context, draw, piece->clipped ? piece : NULL)) return false;
      camtex_program_set_instances(context->program, &context->plan->instances[batch->first], 1);
      set_up_for_mesh = !piece->clipped;
    }

    if (piece->clipped) {
      if (cache->vertices != buffers) camtex_plan_buffers_bind_clipped(buffers);
      cache->vertices = buffers;
      glDrawArrays(GL_TRIANGLES, piece->range.first, piece->range.count);
    } else {
      camtex_gpu_mesh_draw(bind_mesh(context, draw, cache), piece->range, 1);
    }
    context->stats.draw_calls++;
    context->stats.triangles += piece->range.count / 3.0;
  }
  return true;
}

static bool draw_batch(DrawContext *context, const BatchDraw *draw, StateCache *cache) {
  const Material *material = &draw->group->material;
  const Image *image = image_of(context, material);
  set_render_state(cache, draw);
  camtex_batch_uniforms_set(context, draw, image);

  if (context->inputs_displaced) camtex_draw_context_bind_inputs(context, draw->pass, SAMPLER_MAIN + 1);
  if (draw->key.level != LEVEL_PLAIN) {
    bool use_mipmaps = draw->surface.cutout == CUTOUT_NONE;
    if (image) camtex_image_bind(context->gpu->images[material->image], image, context->caps, use_mipmaps);
    else camtex_texture_bind(SAMPLER_MAIN, context->gpu->device->default_textures[DEFAULT_WHITE]);
  }
  return draw->batch->solo ? draw_pieces(context, draw, cache) : draw_instances(context, draw, cache);
}

bool camtex_batches_draw(DrawContext *context, const Pass *pass) {
  const Plan *plan = context->plan;
  if (context->caps->webgl2) camtex_texture_bind(INSTANCE_TEXTURE_UNIT, context->gpu_camera->buffers.instance_texture);
  camtex_raster_set_wide_viewport(&plan->view, context->width, context->height);
  glEnable(GL_DEPTH_TEST);
  if (pass->depth_only) glColorMask(false, false, false, false);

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
