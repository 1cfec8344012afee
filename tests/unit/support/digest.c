// Reads all that a scene points to, so that the sanitizers also see any pointer that has gone stale.
#include "scenes.h"

#include <string.h>

static unsigned digest;

static void add_bytes(const void *bytes, size_t size) {
  // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot follow a double's bytes
  for (size_t i = 0; bytes && i < size; i++) digest = digest * 31 + ((const uint8_t *)bytes)[i];
  digest = digest * 31 + 1;
}

#define ADD(value) add_bytes(&(value), sizeof(value))
#define ADD_NUMBERS(...) ADD(((const double[]){__VA_ARGS__}))

static void add_text(const char *text) { add_bytes(text, text ? strlen(text) : 0); }
static void add_floats(const float *values, int count) { add_bytes(values, count * sizeof(float)); }

static void add_params(Params params) {
  for (int i = 0; i < params.count; i++) {
    add_text(params.items[i].name);
    add_floats(params.items[i].values, params.items[i].count);
  }
}

static void add_glsl(const Glsl *glsl) {
  add_text(glsl->text);
  add_params(glsl->defaults);
}

static void add_transform(const Transform *t) {
  ADD(t->position), ADD(t->rotation), ADD(t->scale), ADD(t->velocity), ADD(t->angular_velocity), ADD(t->quaternion);
  for (int slot = 0; slot < animation_slot_count(t->animation); slot++) {
    const Track *track = animation_slot(t->animation, slot);
    if (!track) continue;
    ADD_NUMBERS(slot, track->interpolation, track->wrap, track->duration);
    add_bytes(track->times, track->count * sizeof(double));
    add_bytes(track->values, track->count * track->width * sizeof(double));
  }
}

static void add_camera(const Camera *c) {
  const Lens *lens = &c->lens;
  add_text(c->name);
  add_transform(&c->transform);
  ADD_NUMBERS(c->enabled, c->depth, c->parent_object, c->parent_camera, c->has_look_at, c->flags, c->deferred,
              c->culling_mask, c->resolution_scale, c->anti_aliasing, c->replacement.shader, lens->field_of_view,
              lens->near, lens->far, lens->orthographic, lens->orthographic_size, lens->focal_length, lens->gate_fit);
  ADD(c->look_at), ADD(c->jitter), ADD(c->background), ADD(lens->sensor_size), ADD(lens->lens_shift);
  add_text(c->replacement.tag);
  for (int i = 0; i < c->replacement.rule_count; i++) {
    add_text(c->replacement.rules[i].value);
    ADD(c->replacement.rules[i].shader);
  }
  for (int i = 0; i < c->effect_count; i++) {
    const Effect *effect = &c->effects[i];
    add_text(effect->name);
    add_glsl(&effect->glsl);
    add_params(effect->params);
    ADD_NUMBERS(effect->enabled, effect->render_camera);
  }
}

static void add_shader(const Shader *s) {
  add_text(s->name), add_text(s->render_type), add_glsl(&s->vertex), add_glsl(&s->fragment);
  for (int i = 0; i < s->tag_count; i++) add_text(s->tags[i].key), add_text(s->tags[i].value);
  ADD_NUMBERS(s->queue, s->fallback, s->shadow_caster, s->add_shadow, s->lit, s->z_write, s->cull, s->blend);
}

// A mesh or a material counts by its contents, not its index.
static void add_object(const Scene *scene, const Object *o) {
  add_text(o->name);
  add_transform(&o->transform);
  ADD_NUMBERS(o->parent, o->owner, o->layer, o->motion, o->active, o->overrides_material);
  const Material *material = &scene->materials[o->material];
  ADD_NUMBERS(material->shader, material->queue, material->image, material->cutoff);
  ADD(material->color), ADD(material->uv_transform), add_params(material->params);
  if (o->mesh == NONE) return;
  const Mesh *mesh = &scene->meshes[o->mesh];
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
