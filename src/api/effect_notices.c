#include "api/effect_notices.h"

#include "base/json_writer.h"
#include "base/names.h"
#include "gpu/images.h"
#include "plan/rules.h"

#include <stdarg.h>
#include <string.h>

enum { NOTICE_BYTES = MAX_SOUGHT_BYTES, MAX_NOTICES = 32 };

typedef struct Notices {
  Text *json;
  const LoadedScene *loaded;
  const Camera *camera;
  int count;
} Notices;

// Many steps or objects may share a cause, so each notice is added once.
__attribute__((format(printf, 2, 3))) static void add_notice(Notices *notices, const char *format, ...) {
  if (notices->count > MAX_NOTICES) return;
  char notice[NOTICE_BYTES] = "";
  va_list arguments;
  va_start(arguments, format);
  camtex_text_add_list(&TEXT_IN(notice), format, arguments);
  va_end(arguments);
  if (camtex_json_has_string(notices->json, notice)) return;

  bool is_too_many = ++notices->count > MAX_NOTICES;
  camtex_json_write_string(notices->json, NULL, is_too_many ? "Further notices of textures are left out." : notice);
}

// ---- Formats

static const char *describe_precision(Precision precision) {
  if (precision == PRECISION_BYTE) return "8 bits a channel, from 0 to 1";
  return precision == PRECISION_HALF ? "half floats" : "32-bit floats";
}

static void check_target(Notices *notices, const Effect *effect, const EffectTarget *target,
                         const FrameSettings *settings) {
  TargetShape shape = camtex_effect_target_on_device(target, settings);
  const char *format = camtex_target_format_names[target->format];
  if (shape.format.precision != camtex_target_pixel_format(target->format).precision) {
    add_notice(notices, "This device cannot draw to %s, so the target %s of the effect %s has %s.", format,
               target->name.text, camtex_names_quote(effect->name).text, describe_precision(shape.format.precision));
  }
  if (target->filter == FILTER_BILINEAR && !shape.bilinear) {
    add_notice(notices, "This device cannot filter %s, so the target %s of the effect %s is point sampled.", format,
               target->name.text, camtex_names_quote(effect->name).text);
  }
}

// ---- Samplers

typedef struct SamplerOwner {
  const char *kind, *name; // such as "effect" and "fog"
  const Effect *effect;    // NULL for a material
  UniformInputs inputs;
} SamplerOwner;

static void add_grey_notice(Notices *notices, SamplerOwner owner, const char *sampler) {
  Nearest search = {.wanted = sampler};
  camtex_uniforms_nearest_sampler(&search);
  if (owner.effect) camtex_effect_nearest_sampler(owner.effect, &search);

  char hint[NOTICE_BYTES] = "";
  bool is_slip = search.distance <= MAX_TYPING_SLIP || text_starts_with(sampler, "_Camera");
  if (is_slip && search.best && strcmp(search.best, sampler) != 0)
    camtex_text_add(&TEXT_IN(hint), " Did you mean %s?", search.best);
  add_notice(notices, "The %s %s samples %s, which is not in its \"textures\", so it reads grey.%s", owner.kind,
             camtex_names_quote(owner.name).text, BRIEF(sampler), hint);
}

// Unity would draw such a material into the G-buffer with a pass that camtex does not run.
static void check_lit_shaderlab(Notices *notices, const char *sampler) {
  const Scene *scene = notices->loaded->scene;
  for (int i = 0; i < scene->material_count; i++) {
    const Shader *shader = &scene->shaders[scene->materials[i].shader];
    if (!shader->subshader || !shader->lit || scene->materials[i].queue > LAST_OPAQUE_QUEUE) continue;
    add_notice(notices, "Objects with the shader %s are drawn forward, so %s holds what is behind them.",
               camtex_names_quote(shader->name).text, sampler);
    return;
  }
}

static void check_g_buffer(Notices *notices, SamplerOwner owner, const char *sampler) {
  const Camera *camera = notices->camera;
  const char *cause = NULL;
  if (!camera->deferred) cause = "Set the camera's \"renderingPath\" to \"Deferred\"";
  else if (!camtex_rules_uses_deferred_path(camera, notices->loaded->gpu.device->caps.webgl2))
    cause = "The deferred path needs WebGL2 and a perspective camera";
  else if (camtex_rules_camera_has_replacement(camera)) cause = "A camera with a replacement shader draws none";

  if (!cause) {
    check_lit_shaderlab(notices, sampler);
    return;
  }
  add_notice(notices, "The %s %s samples %s, but there is no G-buffer, so it reads grey. %s.", owner.kind,
             camtex_names_quote(owner.name).text, sampler, cause);
}

// `image` is NULL if the sampler was given nothing.
static void check_sampler(Notices *notices, SamplerOwner owner, const char *sampler, const NamedTexture *image) {
  if (!image) {
    if (camtex_gpu_scene_find_grab(&notices->loaded->gpu, sampler) != NONE) return;
    if (camtex_uniforms_find_sampler(sampler)) check_g_buffer(notices, owner, sampler);
    else if (!camtex_sampler_default(&owner.inputs, sampler)) add_grey_notice(notices, owner, sampler);
    return;
  }
  if (camtex_image_has_mipmaps_and_wrap(&notices->loaded->scene->images[image->image],
                                        &notices->loaded->gpu.device->caps))
    return;
  if (image->wrap != WRAP_CLAMP) {
    add_notice(notices, "On WebGL1 the %s %s gets a clamped %s, since the image's sides are not powers of two.",
               owner.kind, camtex_names_quote(owner.name).text, sampler);
  } else if (image->filter == FILTER_TRILINEAR) {
    add_notice(notices, "On WebGL1 the %s %s gets %s with no mipmaps, since the image's sides are not powers of two.",
               owner.kind, camtex_names_quote(owner.name).text, sampler);
  }
}

static void check_step(Notices *notices, const Program *program, const Effect *effect, const Step *step) {
  SamplerOwner owner = {
      .kind = "effect", .name = effect->name, .effect = effect, .inputs = camtex_step_uniform_inputs(effect, step)};
  for (int i = 0; i < program->sampler_count; i++) {
    const char *sampler = program->samplers[i].name;
    SamplerInput input = camtex_effect_sampler_input(effect, step, sampler);
    if (input.target == NONE) check_sampler(notices, owner, sampler, input.image);
  }
}

static void check_effect(Notices *notices, int camera, int index, const FrameSettings *settings) {
  const Effect *effect = &notices->loaded->scene->cameras[camera].effects[index];
  const EffectPrograms *programs = &notices->loaded->gpu.cameras[camera].effects;
  if (!effect->enabled) return;
  for (int i = 0; i < effect->target_count; i++) check_target(notices, effect, &effect->targets[i], settings);
  for (int i = 0; i < programs->count; i++) {
    const StepProgram *item = &programs->items[i];
    if (item->pass.effect == index) check_step(notices, item->program, effect, &effect->steps[item->pass.step]);
  }
}

// `pass` is NULL for a shader that is not ShaderLab.
static void check_material(Notices *notices, const Material *material, int shader, const LabPass *pass) {
  const Scene *scene = notices->loaded->scene;
  MaterialCode code = {.shader = shader, .keywords = material->keywords, .pass = pass};
  const Program *program = camtex_material_programs_find(&notices->loaded->gpu.materials, &code);
  if (!program) return;

  SamplerOwner owner = {.kind = "material", .name = material->name};
  if (!material->name) owner = (SamplerOwner){.kind = "material with the shader", .name = scene->shaders[shader].name};
  owner.inputs = camtex_material_uniform_inputs(scene, material, &scene->shaders[shader]);
  for (int i = 0; i < program->sampler_count; i++) {
    const char *sampler = program->samplers[i].name;
    check_sampler(notices, owner, sampler, camtex_textures_find(material->textures, sampler));
  }
}

static void check_materials(Notices *notices, const Camera *camera) {
  const Scene *scene = notices->loaded->scene;
  if (!notices->loaded->gpu.materials.first) return;
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    bool is_active = notices->loaded->frame->world.states[i] & STATE_ACTIVE;
    bool is_seen = camera->culling_mask & (1U << scene->objects[object->owner].layer);
    if (object->mesh == NONE || !is_active || !is_seen) continue;
    const Material *material = &scene->materials[camtex_rules_object_material(scene, object)];
    int shader = camtex_rules_color_shader(scene, camera, material);
    if (shader == NONE) continue;
    const Shader *drawn_with = &scene->shaders[shader];
    if (shader_has_dialect(drawn_with)) check_material(notices, material, shader, NULL);
    for (int k = 0; k < drawn_with->color_pass_count; k++)
      check_material(notices, material, shader, drawn_with->color_passes[k]);
  }
}

void camtex_effect_notices_write(Text *json, const LoadedScene *loaded, int camera) {
  const Camera *owner = &loaded->scene->cameras[camera];
  FrameSettings settings = camtex_device_frame_settings(loaded->gpu.device, 1, 1, true); // the size does not matter
  Notices notices = {.json = json, .loaded = loaded, .camera = owner};
  if (owner->allow_hdr && !camtex_camera_draws_hdr(owner, &settings)) {
    add_notice(&notices, "This device cannot draw to half floats and filter them, so allowHDR has no effect.");
  }
  for (int i = 0; i < owner->effect_count; i++) check_effect(&notices, camera, i, &settings);
  check_materials(&notices, owner);
}
