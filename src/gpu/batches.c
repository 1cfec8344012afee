// Draws a plan's batches: for each, the state, program, uniforms and mesh that its pass calls for.
#include "gpu/images.h"
#include "gpu/painter.h"
#include "gpu/raster.h"

#include <assert.h>
#include <string.h>

// What is already set, so that batches in a row change only what differs.
typedef struct Settings {
  int cull, mirrored, blend, z_write;
  const void *vertices; // the GpuMesh, GpuDeformed or buffer of clipped vertices that is bound
} Settings;

// A batch as one pass draws it.
typedef struct Draw {
  const Pass *pass;
  const Batch *batch;
  const Group *group;
  const Geometry *geometry;
  Surface surface;
  int shader; // that draws its colour, in the colour pass; else NONE
  int variant;
} Draw;

static const Group *group_of(const Painter *painter, const Batch *batch) {
  return &painter->stage->frame->layout.groups[batch->group];
}

bool batch_is_chosen(const Painter *painter, const Pass *pass, const Batch *batch) {
  const Group *group = group_of(painter, batch);
  if (!group->look.surfaces[pass->role].drawn || !(group->look.opaque || pass->outputs & OUT_COLOR)) return false;
  if (pass->choice >= WITH_OWN_MOTION) return batch_has_own_motion(batch, group) == (pass->choice == WITH_OWN_MOTION);
  return pass->choice == ALL_BATCHES || group->look.deferred_lit == (pass->choice == DEFERRED_LIT);
}

static void set_blend(Blend blend) {
  // Colour, then alpha: an opaque pixel stays opaque.
  static const uint16_t factors[][4] = {
      [BLEND_ALPHA] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
      [BLEND_PREMULTIPLIED] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
      [BLEND_ADDITIVE] = {GL_SRC_ALPHA, GL_ONE, GL_ZERO, GL_ONE},
      [BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ZERO, GL_ZERO, GL_ONE},
  };
  const uint16_t *chosen = factors[blend];
  (blend == BLEND_OFF ? glDisable : glEnable)(GL_BLEND);
  if (blend != BLEND_OFF) glBlendFuncSeparate(chosen[0], chosen[1], chosen[2], chosen[3]);
}

static void change_settings(Settings *now, Settings wanted) {
  if (wanted.cull != now->cull) {
    (wanted.cull == CULL_OFF ? glDisable : glEnable)(GL_CULL_FACE);
    glCullFace(wanted.cull == CULL_FRONT ? GL_FRONT : GL_BACK);
  }
  if (wanted.mirrored != now->mirrored) glFrontFace(wanted.mirrored ? GL_CCW : GL_CW);
  if (wanted.blend != now->blend) set_blend(wanted.blend);
  if (wanted.z_write != now->z_write) glDepthMask(wanted.z_write);
  wanted.vertices = now->vertices;
  *now = wanted;
}

// Binds the material's image. Returns whether the shader has to wrap it.
static bool set_material(Painter *painter, const Material *material, bool cutout) {
  Uniforms *u = &painter->uniforms;
  const float *uv = material->uv_transform;
  u->to_u = load3(uv);
  u->to_v = load3(uv + 3);
  u->main_st = (Float4){uv[0], uv[4], uv[2], uv[5]};
  u->cutoff = splat(material->cutoff);
  memcpy(&u->color, material->color, sizeof u->color);
  if (material->image == NONE || !painter->stage->images[material->image]) {
    bind_texture(UNIT_MAIN, painter->stage->device->white);
    u->main_texel_size = splat(1);
    return false;
  }
  const Image *image = &painter->scene->images[material->image];
  image_bind(painter->stage->images[material->image], image, painter->can, cutout);
  u->main_texel_size = texel_size(image->width, image->height);
  u->wrap = (Float4){image->wrap[0], image->wrap[1], image->nearest};
  return image_wraps_by_hand(image, painter->can);
}

// Sets the painter's uniforms for the batch, and returns the variant of camtex's own programs that can draw it.
static int set_batch_uniforms(Painter *painter, const Draw *draw) {
  const Batch *batch = draw->batch;
  const Group *group = draw->group;
  const Material *material = &group->material;
  const View *view = &painter->plan->view;
  const Shader *own = draw->shader == NONE ? NULL : &painter->scene->shaders[draw->shader];
  Surface surface = draw->surface;
  Uniforms *u = &painter->uniforms;
  bool colored = draw->pass->outputs & (OUT_COLOR | OUT_ALBEDO);
  bool textured = material->image != NONE || draw->geometry->mesh.colors;

  int level = LEVEL_PLAIN;
  if (surface.cutout || surface.cull != CULL_BACK || group->deformed || (own && shader_has_glsl(own)) ||
      (colored && textured)) {
    bool wraps = set_material(painter, material, surface.cutout) && (colored || surface.cutout);
    level = wraps ? LEVEL_WRAPS : surface.cutout ? LEVEL_CUTOUT : LEVEL_GENERAL;
  }
  float cutoff = surface.cutout == CUTOUT_AT_CUTOFF ? material->cutoff : surface.cutout ? 0.001F : -FLT_MAX;
  cutoff -= 1e-6F; // an alpha that equals it is kept, though interpolation may lose its last digit
  u->surface = (Float4){cutoff, surface.normal == NORMAL_TURNED_ON_BACK ? -1 : 1, own && own->lit,
                        own && own->blend == BLEND_OFF};
  u->cutout_alphas = (Float4){surface.color_alpha, surface.vertex_alpha};

  bool own_motion = draw->pass->own_motion && batch_has_own_motion(batch, group);
  u->object = (Float4){own_motion, !(own_motion && group->motion == MOTION_FORCE_NONE),
                       batch->mirrored && !group->deformed ? -1 : 1, surface.normal == NORMAL_TO_CAMERA};
  u->shared_travel = own_motion ? splat(0) : -to_float4(view->eye_travel);
  float w_scale = raster_w_scale(&view->lens, batch->far_side);
  u->clip_scale = raster_narrowing(u->pixel_size, painter->can) * w_scale;
  u->w_to_depth01 = splat((float)(1.0 / view->lens.far / w_scale));
  u->pivot = load3(batch->pivot.raw);
  u->mesh_origin = to_float4(group->deformed ? group->deformed->now.origin : draw->geometry->mesh.origin);

  bool dense = draw->geometry->cluster_count;
  bool depth_from_w = painter->can->webgl2 && !view->lens.orthographic;
  return draw->pass->outputs | level | (dense ? ONE_OBJECT : 0) | (depth_from_w ? EYE_DEPTH_FROM_W : 0);
}

// `piece` is NULL for a batch that is not solo.
static bool use_batch_program(Painter *painter, const Draw *draw, const Piece *piece) {
  bool clipped = piece && piece->clipped;
  Uniforms *u = &painter->uniforms;
  u->to_pivot = clipped ? splat(0) : -u->pivot;
  u->to_pivot[3] = clipped;
  if (draw->variant & ONE_OBJECT) uniforms_for_object(u, &painter->plan->instances[draw->batch->first], clipped);
  const Program *user = draw->shader == NONE ? NULL : painter->stage->shaders[draw->shader];
  if (!user) return use_variant(painter, draw->variant);
  const Glsl *stages[2];
  shader_stages(&painter->scene->shaders[draw->shader], stages);
  if (clipped && stages[0]) {
    assert(draw->group->has_vertex_code);
    user = stage_corner_program(painter->stage, draw->shader, painter->error);
    uniforms_for_corners(u, &draw->geometry->mesh, draw->group->deformed, piece->corners);
  }
  if (!use_program(painter, user)) return false;
  program_set_params(user, stages, draw->group->material.params);
  return true;
}

// On WebGL1 a program takes its instances as uniforms.
static void set_instances(const Painter *painter, int first, int count) {
  const Program *program = painter->program;
  if (!program->instances.count) return;
  active_set(&program->instances, program->id, count * INSTANCE_VECTORS, &painter->plan->instances[first]);
}

static const GpuMesh *bind_mesh(Painter *painter, const Draw *draw, Settings *settings) {
  const GpuMesh *mesh = &painter->stage->meshes[draw->batch->geometry];
  GpuDeformed *deformed = stage_deformed(painter->stage, draw->group);
  const void *vertices = deformed ? (const void *)deformed : mesh;
  if (deformed) deformed_update(deformed, draw->group->deformed, &draw->geometry->mesh);
  if (settings->vertices != vertices) mesh_bind(mesh, deformed);
  settings->vertices = vertices;
  return mesh;
}

static void draw_instances(Painter *painter, const Draw *draw, Settings *settings) {
  const Batch *batch = draw->batch;
  const GpuMesh *mesh = bind_mesh(painter, draw, settings);
  int index_count = draw->geometry->mesh.index_count;
  // The instances are spread evenly over as few rounds of the mesh's copies as will hold them.
  int rounds = (batch->count - 1) / mesh->copies + 1, copies = (batch->count - 1) / rounds + 1;
  painter->uniforms.batch = (Float4){batch->first, copies, batch->first + batch->count};
  if (!use_batch_program(painter, draw, NULL)) return;
  painter->triangles += index_count / 3.0 * batch->count;
  if (!painter->program->instances.count) {
    mesh_draw(mesh, (Range){0, copies * index_count}, rounds);
    painter->draw_calls++;
    return;
  }
  for (int done = 0; done < batch->count; done += copies) {
    int count = batch->count - done < copies ? batch->count - done : copies;
    set_instances(painter, batch->first + done, count);
    mesh_draw(mesh, (Range){0, count * index_count}, 1);
    painter->draw_calls++;
  }
}

static void draw_pieces(Painter *painter, const Draw *draw, Settings *settings) {
  const Batch *batch = draw->batch;
  const Piece *pieces = painter->plan->pieces + batch->first_piece;
  const GLuint *clipped = &painter->output->targets.clipped;
  painter->uniforms.batch = (Float4){batch->first, 1, batch->first + 1};
  for (const Piece *piece = pieces; piece < pieces + batch->piece_count; piece++) {
    bool same_uniforms = piece > pieces && !piece->clipped && !piece[-1].clipped;
    if (!same_uniforms) {
      if (!use_batch_program(painter, draw, piece)) return;
      set_instances(painter, batch->first, 1);
    }
    if (piece->clipped) {
      if (settings->vertices != clipped) clipped_bind(*clipped);
      settings->vertices = clipped;
      glDrawArrays(GL_TRIANGLES, piece->range.first, piece->range.count);
    } else {
      mesh_draw(bind_mesh(painter, draw, settings), piece->range, 1);
    }
    painter->draw_calls++;
    painter->triangles += piece->range.count / 3.0;
  }
}

static void draw_batch(Painter *painter, const Pass *pass, const Batch *batch, Settings *settings) {
  const Group *group = group_of(painter, batch);
  Draw draw = {.pass = pass,
               .batch = batch,
               .group = group,
               .geometry = &painter->stage->frame->layout.geometries[batch->geometry],
               .surface = group->look.surfaces[pass->role],
               .shader = NONE};
  if (pass->role == ROLE_DEPTH && pass->outputs & OUT_NORMALS) draw.surface = group->look.surfaces[ROLE_NORMALS];
  Settings wanted = {.mirrored = batch->mirrored, .z_write = true};
  if (pass->outputs & OUT_COLOR) {
    draw.shader = rules_color_shader(painter->scene, painter->camera, &group->material);
    if (draw.shader == NONE) return;
    const Shader *own = &painter->scene->shaders[draw.shader];
    draw.surface = rules_surface(own, &group->material);
    wanted.blend = own->blend;
    wanted.z_write = own->z_write;
  }
  wanted.cull = draw.surface.cull;
  change_settings(settings, wanted);
  draw.variant = set_batch_uniforms(painter, &draw);
  if (batch->solo) draw_pieces(painter, &draw, settings);
  else draw_instances(painter, &draw, settings);
}

void draw_batches(Painter *painter, const Pass *pass) {
  Settings settings = {NONE, NONE, NONE, NONE, NULL};
  if (painter->failed) return;
  glEnable(GL_DEPTH_TEST);
  raster_widen_viewport(painter->uniforms.pixel_size, painter->can);
  for (int i = 0; i < painter->plan->batch_count && !painter->failed; i++) {
    const Batch *batch = &painter->plan->batches[i];
    if (batch_is_chosen(painter, pass, batch)) draw_batch(painter, pass, batch, &settings);
  }
  raster_restore_viewport(painter->uniforms.pixel_size);
}
