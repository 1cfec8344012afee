#include "gpu/draw_calls.h"

#include "gpu/own_samplers.h"

#include <assert.h>

// ---- Programs

static const Program *find_user_program(DrawContext *context, const BatchDraw *draw, bool at_corners) {
  MaterialCode code = draw->code;
  code.at_corners = at_corners;
  return camtex_material_programs_get(&context->gpu->materials, &code, draw->pass->shades ? NULL : &draw->key,
                                      context->error);
}

static bool use_user_program(DrawContext *context, const BatchDraw *draw, const Piece *clipped_piece) {
  const Shader *shader = &context->scene->shaders[draw->code.shader];
  bool at_corners = clipped_piece && (shader->subshader || shader->vertex_code.source.text);
  const Program *program = find_user_program(context, draw, at_corners);
  if (!program) return false;
  if (at_corners) {
    assert(draw->group->has_vertex_code);
    camtex_batch_uniforms_set_corners(context, draw, clipped_piece->source_triangle);
  }
  camtex_draw_context_use_program(context, program);
  UniformInputs inputs = camtex_material_uniform_inputs(context->scene, &draw->group->material, shader);
  camtex_program_set_params(program, &inputs, &context->uniforms, &context->plan->view);
  return camtex_own_samplers_bind(context, draw->pass, &inputs);
}

// `clipped_piece` is NULL for drawing the mesh's own vertices.
static bool use_program(DrawContext *context, const BatchDraw *draw, const Piece *clipped_piece) {
  camtex_batch_uniforms_set_vertices(context, draw, clipped_piece != NULL);
  if (draw->code.shader != NONE) return use_user_program(context, draw, clipped_piece);
  return camtex_draw_context_use_key(context, &draw->key);
}

// ---- Draw calls

static const GpuMesh *bind_mesh(DrawContext *context, const BatchDraw *draw, const void **bound) {
  const GpuMesh *mesh = &context->gpu->meshes[draw->batch->geometry];
  GpuDeformed *deformed = camtex_gpu_scene_deformed(context->gpu, draw->group);
  if (deformed) camtex_gpu_deformed_update(deformed, draw->group->deformed, &draw->geometry->mesh);

  const void *vertices = deformed ? (const void *)deformed : mesh;
  if (*bound != vertices) camtex_gpu_mesh_bind(mesh, deformed, draw->tangents);
  *bound = vertices;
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
static bool draw_instances(DrawContext *context, const BatchDraw *draw, const void **bound) {
  const Batch *batch = draw->batch;
  const GpuMesh *mesh = bind_mesh(context, draw, bound);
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
static bool draw_pieces(DrawContext *context, const BatchDraw *draw, Range pieces, const void **bound) {
  const Batch *batch = draw->batch;
  const PlanBuffers *buffers = &context->gpu_camera->buffers;
  assert(batch->count == 1);
  set_instance_range(&context->uniforms, batch, 1);

  // Pieces of the mesh in a row share their uniforms. A clipped piece needs others, and perhaps another program.
  bool set_up_for_mesh = false;
  for (int i = pieces.first; i < range_end(pieces); i++) {
    const Piece *piece = &context->plan->pieces[i];
    if (piece->clipped || !set_up_for_mesh) {
      if (!use_program(context, draw, piece->clipped ? piece : NULL)) return false;
      camtex_program_set_instances(context->program, &context->plan->instances[batch->first], 1);
      set_up_for_mesh = !piece->clipped;
    }

    if (piece->clipped) {
      if (*bound != buffers) camtex_plan_buffers_bind_clipped(buffers);
      *bound = buffers;
      glDrawArrays(GL_TRIANGLES, piece->range.first, piece->range.count);
    } else {
      camtex_gpu_mesh_draw(bind_mesh(context, draw, bound), piece->range, 1);
    }
    context->stats.draw_calls++;
    context->stats.triangles += piece->range.count / 3.0;
  }
  return true;
}

bool camtex_draw_calls_make(DrawContext *context, const BatchDraw *draw, bool moves_vertices, const void **bound) {
  const Batch *batch = draw->batch;
  Range visible = {.first = batch->first_piece, .count = batch->piece_count};
  Range whole = {.first = range_end(visible), .count = batch->whole_piece_count};
  if (!batch->solo || (moves_vertices && whole.count == 0)) return draw_instances(context, draw, bound);
  return draw_pieces(context, draw, moves_vertices ? whole : visible, bound);
}

// ---- Tangents

bool camtex_draw_calls_prepare_tangents(DrawContext *context, BatchDraw *draw) {
  const Program *program = find_user_program(context, draw, false);
  if (!program) return false;
  camtex_draw_context_use_program(context, program); // making it may have made it current

  GpuMesh *mesh = &context->gpu->meshes[draw->batch->geometry];
  GpuDeformed *deformed = camtex_gpu_scene_deformed(context->gpu, draw->group);
  PosedMesh posed = {.mesh = &draw->geometry->mesh, .deformed = draw->group->deformed};
  draw->tangents = deformed ? &deformed->tangents : &mesh->tangents;
  return camtex_gpu_tangents_update(draw->tangents, mesh, &posed, program->reads_tangent) ||
         camtex_fail_memory(context->error);
}
