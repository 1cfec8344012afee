#include "api/effect_notices.h"

#include "base/json_writer.h"
#include "base/names.h"
#include "gpu/images.h"
#include "plan/rules.h"
#include "shader/interface.h"

#include <stdarg.h>
#include <string.h>

enum { NOTICE_BYTES = MAX_SOUGHT_BYTES, MAX_NOTICES = 32 };

typedef struct Notices {
  Text *json;
  const LoadedScene *loaded;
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

// `kind` and `owner` say whose it is, such as "effect" and "fog". `image` is NULL if the sampler was given nothing.
static void check_sampler(Notices *notices, const char *kind, const char *owner, const char *sampler,
                          const NamedTexture *image) {
  if (!image) {
    Nearest built_in = {.wanted = sampler};
    for (int i = 0; camtex_built_in_samplers[i]; i++) camtex_names_consider(&built_in, camtex_built_in_samplers[i]);
    bool looks_built_in = strstr(sampler, "Camera") || built_in.distance <= 2;
    add_notice(notices, "The %s %s samples %s, which is not in its \"textures\", so it reads grey.%s%s%s", kind,
               camtex_names_quote(owner).text, BRIEF(sampler), looks_built_in ? " The nearest built-in name is " : "",
               looks_built_in ? built_in.best : "", looks_built_in ? "." : "");
    return;
  }
  Image sampled = camtex_image_as_sampled(notices->loaded->scene, image);
  if (camtex_image_needs_shader_wrap(&sampled, &notices->loaded->gpu.device->caps)) {
    add_notice(notices, "On WebGL1 the %s %s gets a clamped %s, since the image's sides are not powers of two.", kind,
               camtex_names_quote(owner).text, sampler);
  }
}

static void check_step(Notices *notices, const Program *program, const Effect *effect, const Step *step) {
  for (int i = 0; program && i < program->sampler_count; i++) {
    const char *sampler = program->samplers[i].name;
    SamplerInput input = camtex_effect_sampler_input(effect, step, sampler);
    if (input.target == NONE) check_sampler(notices, "effect", effect->name, sampler, input.image);
  }
}

static void check_effect(Notices *notices, int camera, int index, const FrameSettings *settings) {
  const Effect *effect = &notices->loaded->scene->cameras[camera].effects[index];
  const EffectPrograms *programs = &notices->loaded->gpu.cameras[camera].effects;
  if (!effect->enabled) return;
  for (int i = 0; i < effect->target_count; i++) check_target(notices, effect, &effect->targets[i], settings);
  for (int step = 0; step < effect->step_count; step++) {
    for (int output = 0; output < effect->steps[step].to_count; output++)
      check_step(notices, camtex_effect_programs_get(programs, index, step, output), effect, &effect->steps[step]);
  }
}

static bool any_shader_has_samplers(const LoadedScene *loaded) {
  for (int i = 0; loaded->gpu.prepared && i < loaded->scene->shader_count; i++) {
    const Program *program = loaded->gpu.shaders[i].program;
    if (program && program->sampler_count > 0) return true;
  }
  return false;
}

static void check_materials(Notices *notices, const Camera *camera) {
  const Scene *scene = notices->loaded->scene;
  if (!any_shader_has_samplers(notices->loaded)) return;
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    if (object->mesh == NONE || !(camera->culling_mask & (1U << scene->objects[object->owner].layer))) continue;
    const Material *material = &scene->materials[camtex_rules_object_material(scene, object)];
    int shader = camtex_rules_color_shader(scene, camera, material);
    const Program *program = shader == NONE ? NULL : notices->loaded->gpu.shaders[shader].program;

    for (int k = 0; program && k < program->sampler_count; k++) {
      const char *sampler = program->samplers[k].name;
      check_sampler(notices, material->name ? "material" : "material with the shader",
                    material->name ? material->name : scene->shaders[shader].name, sampler,
                    camtex_textures_find(material->textures, sampler));
    }
  }
}

void camtex_effect_notices_write(Text *json, const LoadedScene *loaded, int camera) {
  const Camera *owner = &loaded->scene->cameras[camera];
  FrameSettings settings = camtex_device_frame_settings(loaded->gpu.device, 1, 1, true); // the size does not matter
  Notices notices = {.json = json, .loaded = loaded};
  if (owner->allow_hdr && !camtex_camera_draws_hdr(owner, &settings)) {
    add_notice(&notices, "This device cannot draw to half floats and filter them, so allowHDR has no effect.");
  }
  for (int i = 0; i < owner->effect_count; i++) check_effect(&notices, camera, i, &settings);
  check_materials(&notices, owner);
}
