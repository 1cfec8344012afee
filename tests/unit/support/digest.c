// Hashes a scene, so that tests can tell whether two are the same. It reads all that the scene points to, so that the
// sanitizers also see any pointer that has gone stale.
#include "scenes.h"

#include <string.h>

static unsigned digest;

static void add_bytes(const void *bytes, size_t size) {
  // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot follow a double's bytes
  for (size_t i = 0; bytes && i < size; i++) digest = digest * 31 + ((const uint8_t *)bytes)[i];
  digest = digest * 31 + 1;
}

// Fields are added one by one, since the padding of a struct may hold anything.
#define ADD(value) add_bytes(&(value), sizeof(value))
#define ADD_NUMBERS(...) ADD(((const double[]){__VA_ARGS__}))

static void add_text(const char *text) { add_bytes(text, text ? strlen(text) : 0); }
static void add_floats(const float *values, int count) { add_bytes(values, count * sizeof(float)); }

static void add_params(Params params) {
  for (int i = 0; i < params.count; i++) {
    add_text(params.items[i].name);
    ADD(params.items[i].source);
    add_floats(params.items[i].values, params.items[i].count);
  }
}

static void add_names(const Names *names) {
  for (; names; names = names->next) add_text(names->name);
}

static void add_declarations(const Declaration *list) {
  for (; list; list = list->next) {
    add_text(list->shape.name);
    ADD_NUMBERS(list->kind, list->shape.count);
  }
}

static void add_subshader(const SubShader *subshader) {
  for (int i = 0; subshader && i < subshader->pass_count; i++) {
    const LabPass *pass = &subshader->passes[i];
    add_text(pass->name);
    for (int k = 0; k < pass->code.block_count; k++) add_text(pass->code.blocks[k].text);
  }
}

static void add_textures(Textures textures) {
  for (int i = 0; i < textures.count; i++) {
    const NamedTexture *texture = &textures.items[i];
    add_text(texture->sampler.text);
    add_text(texture->target.text);
    ADD_NUMBERS(texture->image, texture->wrap, texture->filter);
  }
}

static void add_inputs(const ShaderInputs *inputs) {
  add_params(inputs->params);
  add_textures(inputs->textures);
  for (int i = 0; i < inputs->keywords.count; i++) add_text(inputs->keywords.items[i].text);
}

static void add_effect(const Effect *effect) {
  add_text(effect->name);
  add_text(effect->code.source.text);
  add_subshader(effect->subshader);
  add_declarations(effect->declarations);
  add_names(effect->samplers);
  add_inputs(&effect->inputs);
  ADD_NUMBERS(effect->enabled, effect->render_camera, effect->before_transparent, effect->lists_steps);
  for (int i = 0; i < effect->target_count; i++) {
    const EffectTarget *target = &effect->targets[i];
    add_text(target->name.text);
    ADD_NUMBERS(target->scale, target->format, target->filter, target->history);
  }
  for (const Step *step = effect->steps; step < effect->steps + effect->step_count; step++) {
    add_text(step->pass.text);
    add_names(step->keywords);
    add_text(step->from.text);
    for (int i = 0; i < step->to_count; i++) add_text(step->to[i].text);
    add_inputs(&step->inputs);
  }
}

static void add_transform(const Transform *transform) {
  ADD(transform->position);
  ADD(transform->rotation);
  ADD(transform->scale);
  ADD(transform->velocity);
  ADD(transform->angular_velocity);
  ADD(transform->quaternion);
  for (int slot = 0; slot < animation_slot_count(transform->animation); slot++) {
    const Track *track = animation_slot(transform->animation, slot);
    if (!track) continue;
    ADD_NUMBERS(slot, track->interpolation, track->wrap, track->duration);
    add_bytes(track->times, track->count * sizeof(double));
    add_bytes(track->values, track->count * track->width * sizeof(double));
  }
}

static void add_camera(const Camera *camera) {
  const Lens *lens = &camera->lens;
  add_text(camera->name);
  add_transform(&camera->transform);
  ADD_NUMBERS(camera->enabled, camera->depth, camera->parent_object, camera->parent_camera, camera->has_look_at,
              camera->flags, camera->deferred, camera->culling_mask, camera->resolution_scale, camera->anti_aliasing,
              camera->replacement.shader, lens->field_of_view, lens->near, lens->far, lens->orthographic,
              lens->orthographic_size, lens->focal_length, lens->gate_fit, camtex_camera_has_halton_jitter(camera),
              camera->allow_hdr);
  ADD(camera->look_at);
  ADD(camera->jitter);
  ADD(camera->background);
  ADD(lens->sensor_size);
  ADD(lens->lens_shift);
  const Intrinsics *k = &lens->intrinsics;
  ADD_NUMBERS(camera->axes, lens->has_matrix, k->fx, k->fy, k->cx, k->cy, k->fx > 0 ? k->pixel_center : 0);
  if (lens->has_matrix) ADD_NUMBERS(camtex_lens_resolve(lens).far);
  if (lens->has_matrix) ADD(lens->matrix);
  add_text(camera->replacement.tag);
  for (int i = 0; i < camera->replacement.rule_count; i++) {
    add_text(camera->replacement.rules[i].value);
    ADD(camera->replacement.rules[i].shader);
  }
  for (int i = 0; i < camera->effect_count; i++) add_effect(&camera->effects[i]);
}

static void add_shader(const Shader *shader) {
  add_text(shader->name);
  add_text(shader->render_type);
  add_text(shader->vertex_code.source.text);
  add_text(shader->fragment_code.source.text);
  add_subshader(shader->subshader);
  for (int i = 0; i < shader->tag_count; i++) {
    add_text(shader->tags[i].key);
    add_text(shader->tags[i].value);
  }
  ADD_NUMBERS(shader->queue, shader->fallback, shader->shadow_caster, shader->add_shadow, shader->lit, shader->z_write,
              shader->cull, shader->blend);
}

// A mesh or a material counts by its contents, not its index.
static void add_object(const Scene *scene, const Object *object) {
  add_text(object->name);
  add_transform(&object->transform);
  ADD_NUMBERS(object->parent, object->owner, object->layer, object->motion, object->active, object->overrides_material);
  const Material *material = &scene->materials[object->material];
  ADD_NUMBERS(material->shader, material->queue, material->image, material->cutoff);
  ADD(material->color);
  ADD(material->uv_transform);
  add_names(material->keywords);
  add_params(material->params);
  add_textures(material->textures);
  if (object->mesh == NONE) return;
  const Mesh *mesh = &scene->meshes[object->mesh];
  add_floats(mesh->positions, 3 * mesh->vertex_count);
  add_floats(mesh->normals, 3 * mesh->vertex_count);
  add_floats(mesh->uvs, 2 * mesh->vertex_count);
  add_bytes(mesh->indices, mesh->index_count * sizeof(uint32_t));
}

unsigned scene_digest(const Scene *scene) {
  digest = 0;
  ADD_NUMBERS(scene->width, scene->height, scene->has_size, scene->frame_rate, scene->duration, scene->reversed_z,
              scene->depth_bits);
  ADD(scene->light);
  for (int i = 0; i < scene->camera_count; i++) add_camera(&scene->cameras[i]);
  for (int i = 0; i < scene->shader_count; i++) add_shader(&scene->shaders[i]);
  for (int i = 0; i < scene->object_count; i++) add_object(scene, &scene->objects[i]);
  return digest;
}
