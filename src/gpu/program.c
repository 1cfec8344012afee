#include "gpu/program.h"

#include "gpu/compile.h"
#include "pose/camera_values.h"
#include "shader/interface.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// ---- Finding where each uniform gets its value

static size_t uniform_bytes(const ActiveUniform *uniform) {
  return (size_t)uniform->count * uniform->components * sizeof(float);
}

// Returns false if neither stage declares a param of this name.
static bool bind_param(Program *program, ActiveUniform uniform, const char *name, const UserCode *code) {
  static const ShaderStage search_order[] = {STAGE_FRAGMENT, STAGE_VERTEX};
  for (int i = 0; i < COUNT_OF(search_order); i++) {
    const Glsl *glsl = code->stages[search_order[i]];
    for (int index = 0; glsl && index < glsl->defaults.count; index++) {
      const Param *param = &glsl->defaults.items[index];
      if (strcmp(param->name, name) != 0) continue;
      // An array's length may depend on the device, which the translator has not seen.
      if (uniform.count * param->width > param->count) uniform.count = param->count / param->width;
      program->params[program->param_count++] =
          (ParamBinding){.uniform = uniform, .stage = search_order[i], .index = index};
      return true;
    }
  }
  return false;
}

// Returns false if memory runs out.
static bool bind_field(Program *program, ActiveUniform uniform, const char *name) {
  const UniformField *field = camtex_uniforms_find_field(name);
  // A uniform that has no row in gpu/uniforms.c, or is larger than its member of Uniforms, is never set, and stays 0.
  if (!field || uniform_bytes(&uniform) > field->size) return true;

  // GL starts a uniform as zeros and the pool zeroes this block, so the two agree from the start.
  void *last_value = camtex_pool_alloc(&program->pool, uniform_bytes(&uniform), 1);
  program->fields[program->field_count++] =
      (FieldBinding){.uniform = uniform, .field = field, .last_value = last_value};
  program->uses |= field->uses;
  return last_value != NULL;
}

// These two return false if memory runs out.
static bool bind_own_sampler(Program *program, ActiveUniform uniform, const char *name) {
  const char *copy = camtex_pool_string(&program->pool, name);
  program->samplers[program->sampler_count++] = (OwnSampler){.name = copy, .uniform = uniform};
  return copy != NULL;
}

static bool bind_texel_size(Program *program, ActiveUniform uniform, const char *name, const UserCode *code) {
  int length = camtex_glsl_texel_size_stem(camtex_span_of(name));
  if (length == 0 || uniform.integers || uniform.components > 4) return true;
  char *sampler = camtex_pool_string(&program->pool, name);
  if (!sampler) return false;
  sampler[length] = '\0';

  TexelSizeBinding binding = {.sampler = sampler, .uniform = uniform};
  for (ShaderStage stage = 0; stage < STAGE_COUNT; stage++) {
    const Glsl *glsl = code->stages[stage];
    if (glsl && camtex_name_list_has(glsl->interface.samplers, sampler)) binding.is_declared = true;
  }
  program->texel_sizes[program->texel_size_count++] = binding;
  return true;
}

// Returns false if memory runs out.
static bool bind_uniform(Program *program, ActiveUniform uniform, const char *name, const UserCode *code) {
  const SamplerField *sampler = camtex_uniforms_find_sampler(name);
  if (sampler) {
    camtex_active_uniform_set(&uniform, 1, &sampler->unit);
    program->built_in_units |= 1U << sampler->unit;
    program->uses |= sampler->uses;
    return true;
  }
  if (uniform.type == GL_SAMPLER_2D) return bind_own_sampler(program, uniform, name);
  if (strcmp(name, "camtex_instances") == 0) {
    program->instances = uniform;
    return true;
  }
  if (!camtex_uniforms_find_field(name) && !bind_texel_size(program, uniform, name, code)) return false;
  return bind_param(program, uniform, name, code) || bind_field(program, uniform, name);
}

// WebGL1 promises only eight units, so none is set aside: the GLSL's own samplers take those that the program has free.
static void assign_units(Program *program) {
  int unit = 0;
  for (int i = 0; i < program->sampler_count; i++, unit++) {
    while (unit <= INSTANCE_TEXTURE_UNIT && (program->built_in_units & (1U << unit))) unit++;
    program->samplers[i].unit = unit;
    camtex_active_uniform_set(&program->samplers[i].uniform, 1, &unit);
  }
}

static int largest_param(const Program *program, const UserCode *code) {
  int largest = 0;
  for (int i = 0; i < program->param_count; i++) {
    const ParamBinding *binding = &program->params[i];
    int count = code->stages[binding->stage]->defaults.items[binding->index].count;
    if (count > largest) largest = count;
  }
  return largest;
}

// The driver lists only the uniforms that live code reads. That is how camtex learns which textures the scene's GLSL
// really samples. Returns false if memory runs out.
static bool bind_uniforms(Program *program, const UserCode *code) {
  GLint count = 0;
  glGetProgramiv(program->name, GL_ACTIVE_UNIFORMS, &count);
  program->fields = POOL_NEW(&program->pool, FieldBinding, count);
  program->params = POOL_NEW(&program->pool, ParamBinding, count);
  program->samplers = POOL_NEW(&program->pool, OwnSampler, count);
  program->texel_sizes = POOL_NEW(&program->pool, TexelSizeBinding, count);
  if (!program->fields || !program->params || !program->samplers || !program->texel_sizes) return false;

  for (int i = 0; i < count; i++) {
    ActiveUniform uniform;
    char name[UNIFORM_NAME_BYTES];
    if (!camtex_active_uniform_find(&uniform, program->name, i, name)) continue;
    for (ShaderStage stage = 0; stage < STAGE_COUNT; stage++)
      if (code->stages[stage]) camtex_glsl_restore_spelling(code->stages[stage], name);
    if (!bind_uniform(program, uniform, name, code)) return false;
  }
  assign_units(program);
  program->param_values = POOL_NEW(&program->pool, float, largest_param(program, code));
  return program->param_values != NULL;
}

Program *camtex_program_create(const ProgramKey *key, const UserCode *code, const Capabilities *caps,
                               CamtexError *error) {
  Program *program = NEW(Program, 1);
  if (!program) {
    camtex_fail_memory(error);
    return NULL;
  }
  program->key = *key;
  program->name = camtex_compile_program(key, code, caps, error);
  if (program->name) {
    glUseProgram(program->name);
    if (bind_uniforms(program, code)) return program;
    camtex_fail_memory(error);
  }
  camtex_program_free(&program);
  return NULL;
}

void camtex_program_free(Program **program) {
  if (!*program) return;
  glDeleteProgram((*program)->name);
  camtex_pool_free(&(*program)->pool);
  camtex_mem_free(*program);
  *program = NULL;
}

// ---- Setting uniforms

void camtex_program_set_uniforms(const Program *program, const Uniforms *uniforms) {
  for (int i = 0; i < program->field_count; i++) {
    const FieldBinding *binding = &program->fields[i];
    const char *value = (const char *)uniforms + binding->field->offset;
    size_t size = uniform_bytes(&binding->uniform);
    if (memcmp(binding->last_value, value, size) == 0) continue;
    memcpy(binding->last_value, value, size);
    camtex_active_uniform_set(&binding->uniform, binding->uniform.count, value);
  }
}

void camtex_program_set_instances(const Program *program, const Instance *instances, int count) {
  if (program->instances.count == 0) return;
  int vectors = count * INSTANCE_VECTORS;
  if (vectors > program->instances.count) vectors = program->instances.count; // a driver may drop an unread end
  camtex_active_uniform_set(&program->instances, vectors, instances);
}

// In place. Converting a float that an int32_t cannot hold is undefined, hence the clamp.
static void convert_to_integers(float *values, int count) {
  const float LIMIT = 2e9F;
  for (int i = 0; i < count; i++) {
    int32_t integer = (int32_t)fmaxf(-LIMIT, fminf(values[i], LIMIT));
    memcpy(&values[i], &integer, sizeof integer);
  }
}

bool camtex_program_set_params(const Program *program, const UserCode *code, Params params, Params shared,
                               const View *view) {
  bool all_fit = true;
  for (int i = 0; i < program->param_count; i++) {
    const ParamBinding *binding = &program->params[i];
    const Params *defaults = &code->stages[binding->stage]->defaults;
    assert(binding->index < defaults->count);
    const Param *declared = &defaults->items[binding->index];

    const Param *param = camtex_params_find(params, declared->name);
    if (!param) param = camtex_params_find(shared, declared->name);
    if (!param || param->source == PARAM_NUMBERS) camtex_param_values(param, declared, program->param_values);
    else if (camtex_param_source_fits(param->source, declared))
      camtex_camera_values_write(view, param->source, declared, program->param_values);
    else camtex_param_values(NULL, declared, program->param_values); // a material's param may be for another shader

    int given = param && param->count < declared->count ? param->count : declared->count;
    if (param && given > binding->uniform.count * declared->width) all_fit = false;
    if (binding->uniform.integers) convert_to_integers(program->param_values, declared->count);
    camtex_active_uniform_set(&binding->uniform, binding->uniform.count, program->param_values);
  }
  return all_fit;
}

// ---- The cache. A device makes a few dozen programs at most, so it is a list.

const Program *camtex_program_cache_get(ProgramCache *cache, const ProgramKey *key, const Capabilities *caps,
                                        CamtexError *error) {
  for (const Program *program = cache->first; program; program = program->next) {
    if (camtex_program_keys_equal(&program->key, key)) return program;
  }
  Program *program = camtex_program_create(key, &(UserCode){0}, caps, error);
  if (!program) return NULL;
  program->next = cache->first;
  cache->first = program;
  return program;
}

void camtex_program_cache_free(ProgramCache *cache) {
  while (cache->first) {
    Program *program = cache->first;
    cache->first = program->next;
    camtex_program_free(&program);
  }
}
