// Draws a plan's batches: for each, the state, program, uniforms and mesh that its pass calls for.
#include "gpu/images.h"
#include "gpu/painter.h"

#include <string.h>

// What is already set, so that batches in a row change only what differs.
typedef struct Settings {
  int cull, mirrored, blend, z_write;
  const GpuMesh *mesh;
} Settings;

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

static void change_settings(Settings *now, Settings wanted, const GpuDeformed *deformed) {
  if (wanted.cull != now->cull) {
    (wanted.cull == CULL_OFF ? glDisable : glEnable)(GL_CULL_FACE);
    glCullFace(wanted.cull == CULL_FRONT ? GL_FRONT : GL_BACK);
  }
  if (wanted.mirrored != now->mirrored) glFrontFace(wanted.mirrored ? GL_CCW : GL_CW);
  if (wanted.blend != now->blend) set_blend(wanted.blend);
  if (wanted.z_write != now->z_write) glDepthMask(wanted.z_write);
  if (wanted.mesh != now->mesh || deformed) mesh_bind(wanted.mesh, deformed);
  *now = wanted;
  if (deformed) now->mesh = NULL;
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
  if (material->image == NONE) {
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

// `shader` is the one that draws its colour, in the colour pass.
static bool set_program(Painter *painter, const Pass *pass, const Batch *batch, Surface surface, int shader) {
  const Group *group = group_of(painter, batch);
  const Material *material = &group->material;
  const Shader *own = shader == NONE ? NULL : &painter->scene->shaders[shader];
  const Program *user = own ? painter->stage->shaders[shader] : NULL;
  bool colored = pass->outputs & (OUT_COLOR | OUT_ALBEDO);
  bool textured = material->image != NONE || painter->stage->meshes[batch->geometry].has_colors;

  int level = LEVEL_PLAIN;
  if (surface.cutout || surface.cull != CULL_BACK || group->deformed || user || (colored && textured)) {
    bool wraps = set_material(painter, material, surface.cutout) && (colored || surface.cutout);
    level = wraps ? LEVEL_WRAPS : surface.cutout ? LEVEL_CUTOUT : LEVEL_GENERAL;
  }
  float cutoff = surface.cutout == CUTOUT_AT_CUTOFF ? material->cutoff : surface.cutout ? 0.001F : -FLT_MAX;
  cutoff -= 1e-6F; // an alpha that equals it is kept, though interpolation may lose its last digit
  bool own_motion = pass->own_motion && batch_has_own_motion(batch, group);
  painter->uniforms.object = (Float4){own_motion, !(own_motion && group->motion == MOTION_FORCE_NONE),
                                      batch->mirrored && !group->deformed ? -1 : 1, surface.normal == NORMAL_TO_CAMERA};
  painter->uniforms.surface = (Float4){cutoff, surface.normal == NORMAL_TURNED_ON_BACK ? -1 : 1, own && own->lit,
                                       own && own->blend == BLEND_OFF};
  // A corner stays within 2^30 sixteenths of a pixel of the middle, and its w changes by at most 4 parts in a million.
  const View *view = &painter->plan->view;
  float side = max1((float)view->width, (float)view->height);
  painter->uniforms.passing = batch->passes_camera ? (Float4){side * 0x1p-27F, 0x1p-17F} : splat(0);
  int variant = pass->outputs | level | (batch->ranges ? ONE_OBJECT : 0);
  if (batch->ranges) uniforms_for_object(&painter->uniforms, &painter->plan->instances[batch->first]);
  if (painter->can->webgl2 && !view->lens.orthographic) variant |= EYE_DEPTH_FROM_W;
  if (!user) return use_variant(painter, variant);
  if (!use_program(painter, user)) return false;
  const Glsl *stages[2];
  shader_stages(own, stages);
  program_set_params(user, stages, material->params);
  return true;
}

static void draw_ranges(Painter *painter, const Batch *batch, const GpuMesh *mesh, Range all, int instances) {
  const Range *ranges = batch->ranges ? batch->ranges : &all;
  for (int i = 0; i < (batch->ranges ? batch->range_count : 1); i++) {
    mesh_draw(mesh, ranges[i], instances);
    painter->draw_calls++;
  }
}

static void draw_batch(Painter *painter, const Pass *pass, const Batch *batch, Settings *settings) {
  Stage *stage = painter->stage;
  const Group *group = group_of(painter, batch);
  const Mesh *source = &stage->frame->layout.geometries[batch->geometry].mesh;
  const GpuMesh *mesh = &stage->meshes[batch->geometry];
  Surface surface = group->look.surfaces[pass->role];
  if (pass->role == ROLE_DEPTH && pass->outputs & OUT_NORMALS) surface = group->look.surfaces[ROLE_NORMALS];
  Settings wanted = {.mirrored = batch->mirrored, .z_write = true, .mesh = mesh};
  int shader = NONE;
  if (pass->outputs & OUT_COLOR) {
    shader = rules_color_shader(painter->scene, painter->camera, &group->material);
    if (shader == NONE) return;
    const Shader *own = &painter->scene->shaders[shader];
    surface = rules_surface(own, &group->material);
    wanted.blend = own->blend;
    wanted.z_write = own->z_write;
  }
  wanted.cull = surface.cull;

  // The instances are spread evenly over as few rounds of the mesh's copies as will hold them.
  int rounds = (batch->count - 1) / mesh->copies + 1, copies = (batch->count - 1) / rounds + 1;
  painter->uniforms.batch = (Float4){batch->first, copies, batch->first + batch->count};
  if (!set_program(painter, pass, batch, surface, shader)) return;
  GpuDeformed *deformed = stage_deformed(stage, group);
  if (deformed) deformed_update(deformed, group->deformed, source);
  change_settings(settings, wanted, deformed);

  const Program *program = painter->program;
  bool in_uniforms = program->instances.count;
  if (!in_uniforms) draw_ranges(painter, batch, mesh, (Range){0, copies * source->index_count}, rounds);
  for (int done = 0; in_uniforms && done < batch->count; done += copies) {
    int count = batch->count - done < copies ? batch->count - done : copies;
    active_set(&program->instances, program->id, count * INSTANCE_VECTORS,
               &painter->plan->instances[batch->first + done]);
    draw_ranges(painter, batch, mesh, (Range){0, count * source->index_count}, 1);
  }
  int indices = batch->ranges ? 0 : source->index_count;
  for (int i = 0; i < batch->range_count; i++) indices += batch->ranges[i].count;
  painter->triangles += indices / 3.0 * batch->count;
}

void draw_batches(Painter *painter, const Pass *pass) {
  Settings settings = {NONE, NONE, NONE, NONE, NULL};
  glEnable(GL_DEPTH_TEST);
  for (int i = 0; i < painter->plan->batch_count && !painter->failed; i++) {
    const Batch *batch = &painter->plan->batches[i];
    if (batch_is_chosen(painter, pass, batch)) draw_batch(painter, pass, batch, &settings);
  }
}
