#include "gpu/material_programs.h"

#include "base/lazy.h"
#include "gpu/blend.h"
#include "plan/rules.h"

#include <string.h>

// So many programs outlive their variant's use, so that switching a keyword back and forth compiles nothing.
enum { MAX_SPARE_PROGRAMS = 32 };

typedef struct MaterialProgram {
  MaterialCode code;
  Program *program;
  struct MaterialProgram *next;
} MaterialProgram;

// ---- One program

// Code for the colour image has one program for all of its batches.
static ProgramKey color_key(const Shader *shader) {
  // Whether camtex adds an alpha test depends on the shader alone, so any material will do.
  bool cutout = !shader->subshader && camtex_rules_for_shader(shader, &(Material){0}).cutout != CUTOUT_NONE;
  return (ProgramKey){
      .kind = PROGRAM_SURFACES, .outputs = {TARGET_COLOR}, .level = cutout ? LEVEL_CUTOUT : LEVEL_GENERAL};
}

static Program *compile(const MaterialPrograms *programs, const MaterialCode *which, const ProgramKey *key,
                        CamtexError *error) {
  const Shader *shader = &programs->scene->shaders[which->shader];
  CodeSettings settings = {.scene = programs->scene, .keywords = which->keywords, .caps = programs->caps};
  UserCode code;
  bool compiled = which->pass ? camtex_user_code_compile_pass(&code, &shader->code, which->pass, settings, error)
                              : camtex_user_code_compile_shader(&code, shader, settings, error);
  code.at_corners = which->at_corners;
  code.places_vertices = which->pass && camtex_rules_pass_traits(shader, which->pass, which->keywords).moves_vertices;
  Program *program = compiled ? camtex_program_create(key, &code, programs->caps, error) : NULL;
  camtex_user_code_free(&code);
  return program;
}

static bool is_same_code(const MaterialCode *a, const MaterialCode *b) {
  return a->shader == b->shader && a->keywords == b->keywords && a->pass == b->pass && a->at_corners == b->at_corners;
}

// Takes the program out of the list. NULL if it is not there.
static MaterialProgram *take(MaterialPrograms *programs, const MaterialCode *code, const ProgramKey *key) {
  for (MaterialProgram **link = &programs->first; *link; link = &(*link)->next) {
    MaterialProgram *item = *link;
    if (!is_same_code(&item->code, code) || !camtex_program_keys_equal(&item->program->key, key)) continue;
    *link = item->next;
    return item;
  }
  return NULL;
}

const Program *camtex_material_programs_get(MaterialPrograms *programs, const MaterialCode *code, const ProgramKey *key,
                                            CamtexError *error) {
  ProgramKey wanted = key ? *key : color_key(&programs->scene->shaders[code->shader]);
  MaterialProgram *item = take(programs, code, &wanted);
  if (!item) {
    Program *program = compile(programs, code, &wanted, error);
    if (!program) return NULL;
    item = NEW(MaterialProgram, 1);
    if (!item) {
      camtex_program_free(&program);
      camtex_fail_memory(error);
      return NULL;
    }
    *item = (MaterialProgram){.code = *code, .program = program};
  }
  item->next = programs->first;
  programs->first = item;
  return item->program;
}

const Program *camtex_material_programs_find(const MaterialPrograms *programs, const MaterialCode *code) {
  for (const MaterialProgram *item = programs->first; item; item = item->next) {
    if (is_same_code(&item->code, code) && item->program->key.outputs[0] == TARGET_COLOR) return item->program;
  }
  return NULL;
}

static void free_program(MaterialProgram **link) {
  MaterialProgram *item = *link;
  *link = item->next;
  camtex_program_free(&item->program);
  camtex_mem_free(item);
}

void camtex_material_programs_free(MaterialPrograms *programs) {
  while (programs->first) free_program(&programs->first);
}

// ---- The variants in use

typedef struct Survey {
  MaterialPrograms *programs;
  VariantList found;
  CamtexError *error;
} Survey;

// Compiles some code, and adds what it samples to its variant's uses.
static bool add_code(Survey *survey, MaterialCode code, const ProgramKey *key) {
  VariantList *found = &survey->found;
  VariantUses *variant = camtex_variant_list_find(found, code.shader, code.keywords);
  if (!variant) {
    if (found->count == MAX_VARIANTS_IN_USE) {
      return camtex_fail(survey->error, CAMTEX_LIMIT, "The limit is %d pairs of a shader and keywords in use at once.",
                         MAX_VARIANTS_IN_USE);
    }
    if (!RESERVE(found->items, found->count + 1)) return camtex_fail_memory(survey->error);
    variant = &found->items[found->count++];
    *variant = (VariantUses){.shader = code.shader, .keywords = code.keywords};
  }
  const Program *program = camtex_material_programs_get(survey->programs, &code, key, survey->error);
  // Code that draws a camera texture cannot sample any.
  if (program) variant->uses |= key ? program->uses & USES_TIME : program->uses;
  return program != NULL;
}

SHADERLAB_ONLY static bool add_color_passes(Survey *survey, MaterialCode code, const Material *material) {
  const Shader *shader = &survey->programs->scene->shaders[code.shader];
  for (int i = 0; i < shader->color_pass_count; i++) {
    code.pass = shader->color_passes[i];
    if (code.pass->kind != LAB_PROGRAM) continue;
    PassState state = camtex_rules_pass_state(shader, code.pass, material);
    if (!camtex_blend_check(&state, false, survey->programs->caps, survey->error)) {
      return camtex_user_code_fail_at(survey->error, shader->code.place.pointer, code.pass);
    }
    if (!add_code(survey, code, NULL)) return false;
  }
  return true;
}

static bool add_color(Survey *survey, int index, const Material *material) {
  const Shader *shader = &survey->programs->scene->shaders[index];
  MaterialCode code = {.shader = index, .keywords = material->keywords};
  if (shader_has_dialect(shader)) return add_code(survey, code, NULL);
  return !shader->subshader || add_color_passes(survey, code, material);
}

static bool add_material(Survey *survey, const Material *material) {
  const Scene *scene = survey->programs->scene;
  if (!add_color(survey, material->shader, material)) return false;
  for (int i = 0; i < scene->camera_count; i++) {
    int shader = camtex_rules_color_shader(scene, &scene->cameras[i], material);
    if (shader != NONE && shader != material->shader && !add_color(survey, shader, material)) return false;
  }

  // A caster has a program for each set of targets. The one for motion needs the most of a device.
  Surface caster = camtex_rules_for_material(scene, material).surfaces[ROLE_DEPTH];
  ProgramKey key = {.kind = PROGRAM_SURFACES,
                    .outputs = {TARGET_MOTION_VECTORS},
                    .level = LEVEL_GENERAL,
                    .eye_depth_from_w = survey->programs->caps->webgl2};
  return !caster.code ||
         add_code(survey, (MaterialCode){caster.code_shader, material->keywords, caster.code, false}, &key);
}

static bool add_all(Survey *survey) {
  const Scene *scene = survey->programs->scene;
  bool has_code = camtex_rules_scene_has_shaderlab(scene);
  for (int i = 0; i < scene->shader_count; i++) {
    if (!shader_has_dialect(&scene->shaders[i])) continue;
    if (!add_code(survey, (MaterialCode){.shader = i}, NULL)) return false; // whether or not anything uses it
    has_code = true;
  }
  if (!has_code) return true;

  bool *seen = NEW(bool, scene->material_count);
  if (!seen) return camtex_fail_memory(survey->error);
  bool ok = true;
  for (int i = 0; ok && i < scene->object_count; i++) {
    if (scene->objects[i].mesh == NONE) continue;
    int material = camtex_rules_object_material(scene, &scene->objects[i]);
    ok = seen[material] || add_material(survey, &scene->materials[material]);
    seen[material] = true;
  }
  camtex_mem_free(seen);
  return ok;
}

static void drop_spare_programs(MaterialPrograms *programs, const VariantList *in_use) {
  int spare_count = 0;
  for (MaterialProgram **link = &programs->first; *link;) {
    const MaterialCode *code = &(*link)->code;
    bool is_spare = !camtex_variant_list_find(in_use, code->shader, code->keywords);
    if (is_spare && ++spare_count > MAX_SPARE_PROGRAMS) free_program(link);
    else link = &(*link)->next;
  }
}

bool camtex_material_programs_update(MaterialPrograms *programs, GlslUses *uses, CamtexError *error) {
  Survey survey = {.programs = programs, .error = error};
  bool ok = add_all(&survey);
  camtex_mem_free(ok ? uses->variants.items : survey.found.items);
  if (ok) {
    uses->variants = survey.found;
    memset(uses->shaders, 0, programs->scene->shader_count * sizeof *uses->shaders);
    for (int i = 0; i < survey.found.count; i++)
      uses->shaders[survey.found.items[i].shader] |= survey.found.items[i].uses;
  }
  drop_spare_programs(programs, &uses->variants);
  return ok;
}
