#include "gpu/stage.h"

#include "gpu/images.h"

void shader_stages(const Shader *shader, const Glsl *stages[2]) {
  stages[0] = shader->vertex.text ? &shader->vertex : NULL;
  stages[1] = shader->fragment.text ? &shader->fragment : NULL;
}

bool stage_compile_effects(Stage *stage, int camera, CamtexError *error) {
  const Scene *scene = stage->frame->scene;
  const Camera *self = &scene->cameras[camera];
  Program *made[MAX_EFFECTS] = {0};
  bool ok = true;
  for (int i = 0; ok && i < self->effect_count; i++) {
    UserCode code = {{NULL, &self->effects[i].glsl}, .effect = true, .reversed_z = scene->reversed_z};
    made[i] = program_create(stage->device, &code, error);
    ok = made[i];
  }
  for (int i = 0; i < MAX_EFFECTS; i++) {
    program_free(ok ? &stage->effects[camera][i] : &made[i]);
    if (!ok) continue;
    stage->effects[camera][i] = made[i];
    stage->frame->effect_uses[camera][i] = made[i] ? made[i]->uses : 0;
  }
  return ok;
}

static Program *compile_material(const Stage *stage, const Shader *shader, bool at_corners, CamtexError *error) {
  UserCode code = {.cutout = rules_surface(shader, &(Material){0}).cutout,
                   .reversed_z = stage->frame->scene->reversed_z,
                   .at_corners = at_corners};
  shader_stages(shader, code.stages);
  return program_create(stage->device, &code, error);
}

const Program *stage_corner_program(Stage *stage, int shader, CamtexError *error) {
  Program **program = &stage->corner_shaders[shader];
  if (!*program) *program = compile_material(stage, &stage->frame->scene->shaders[shader], true, error);
  return *program;
}

static bool compile_shaders(Stage *stage, CamtexError *error) {
  const Scene *scene = stage->frame->scene;
  for (int i = 0; i < scene->shader_count; i++) {
    const Shader *shader = &scene->shaders[i];
    if (!shader_has_glsl(shader)) continue;
    stage->shaders[i] = compile_material(stage, shader, false, error);
    if (!stage->shaders[i]) return false;
    stage->frame->shader_uses[i] = stage->shaders[i]->uses;
  }
  for (int i = 0; i < scene->camera_count; i++) {
    if (!stage_compile_effects(stage, i, error)) return false;
  }
  return true;
}

static bool upload_images(Stage *stage, CamtexError *error) {
  const Scene *scene = stage->frame->scene;
  const Capabilities *can = &stage->device->can;
  for (int i = 0; i < scene->image_count; i++) {
    const Image *image = &scene->images[i];
    if (!image_fits(image, can)) {
      if (image->optional) continue; // with a notice
      return fail(error, CAMTEX_LIMIT, "An image is %d by %d pixels, and this device's limit for a side is %d.",
                  image->width, image->height, can->max_side);
    }
    stage->images[i] = image_upload(image, can, stage->host);
  }
  return !scene->image_count || device_check_memory(error);
}

bool stage_prepare(Stage *stage, CamtexError *error) {
  if (stage->prepared) return true;
  const Scene *scene = stage->frame->scene;
  stage->images = NEW(GLuint, scene->image_count);
  stage->shaders = NEW(Program *, scene->shader_count);        // NOLINT(bugprone-sizeof-expression)
  stage->corner_shaders = NEW(Program *, scene->shader_count); // NOLINT(bugprone-sizeof-expression)
  stage->deformed = NEW(GpuDeformed, stage->frame->world.deformed_count);
  bool ok = (stage->images && stage->shaders && stage->corner_shaders && stage->deformed) || fail_memory(error);
  device_reset_state(stage->device, false);
  stage->prepared = ok && compile_shaders(stage, error) && upload_images(stage, error);
  if (!stage->prepared) stage_release(stage);
  return stage->prepared;
}

static void release_meshes(Stage *stage) {
  for (int i = 0; i < stage->mesh_count; i++) mesh_release(&stage->meshes[i]);
  for (int i = 0; stage->deformed && i < stage->frame->world.deformed_count; i++) deformed_release(&stage->deformed[i]);
  stage->layout_version = 0;
}

bool stage_follow_layout(Stage *stage, CamtexError *error) {
  const Layout *layout = &stage->frame->layout;
  if (stage->layout_version == layout->version) return true;
  if (!RESERVE(stage->meshes, layout->geometry_count)) return fail_memory(error);
  stage->mesh_count = layout->geometry_count;
  bool ok = true, uploaded = false;
  for (int i = 0; ok && i < layout->group_count; i++) {
    const Group *group = &layout->groups[i];
    const Geometry *geometry = &layout->geometries[group->geometry];
    GpuMesh *mesh = &stage->meshes[group->geometry];
    GpuDeformed *deformed = stage_deformed(stage, group);
    uploaded |= !mesh->vertices || (deformed && !deformed->buffer);
    if (!mesh->vertices) ok = mesh_upload(mesh, geometry, &stage->device->can);
    if (ok && deformed && !deformed->buffer) ok = deformed_reserve(deformed, mesh, &geometry->mesh);
    GpuMesh *solo = &stage->meshes[group->solo_geometry];
    if (ok && !solo->vertices) ok = mesh_upload(solo, &layout->geometries[group->solo_geometry], &stage->device->can);
  }
  ok = ok ? !uploaded || device_check_memory(error) : fail_memory(error);
  if (ok) stage->layout_version = layout->version;
  else release_meshes(stage);
  return ok;
}

void stage_release(Stage *stage) {
  const Scene *scene = stage->frame->scene;
  release_meshes(stage);
  if (stage->images) glDeleteTextures(scene->image_count, stage->images);
  for (int i = 0; stage->shaders && i < scene->shader_count; i++) program_free(&stage->shaders[i]);
  for (int i = 0; stage->corner_shaders && i < scene->shader_count; i++) program_free(&stage->corner_shaders[i]);
  for (int i = 0; i < scene->camera_count; i++) {
    for (int k = 0; k < MAX_EFFECTS; k++) program_free(&stage->effects[i][k]);
    targets_release(&stage->outputs[i].targets);
    text_free(&stage->outputs[i].passes);
  }
  mem_free(stage->meshes);
  mem_free(stage->deformed);
  mem_free(stage->images);
  mem_free(stage->shaders);
  mem_free(stage->corner_shaders);
  *stage = (Stage){.device = stage->device, .frame = stage->frame, .host = stage->host};
}
