#include "gpu/program.h"

#include "gpu/compile.h"
#include "pose/camera_values.h"

#include <string.h>

// ---- Finding where each uniform gets its value. Functions here that return a bool return false if memory runs out.

// The uniform that the scene's code declares with this name, in its source or in its GLSL. NULL if there is none.
static const Uniform *find_declared(const UserCode *code, const char *name, bool in_glsl) {
  for (int stage = STAGE_COUNT - 1; stage >= 0; stage--) { // the fragment stage's initialiser comes first
    const Compiled *compiled = &code->stages[stage];
    for (int i = 0; i < compiled->uniform_count; i++) {
      const Uniform *uniform = &compiled->uniforms[i];
      const char *its_name = in_glsl ? uniform->glsl_name : uniform->declared.name;
      if (its_name && strcmp(its_name, name) == 0) return uniform;
    }
  }
  return NULL;
}

// Without its glsl_name. NULL if memory runs out.
static const Uniform *copy_uniform(Pool *pool, const Uniform *uniform) {
  Uniform *copy = POOL_NEW(pool, Uniform, 1);
  float *values = POOL_NEW(pool, float, uniform->declared.count);
  const char *name = camtex_pool_string(pool, uniform->declared.name);
  if (!copy || !values || !name) return NULL;
  memcpy(values, uniform->declared.values, uniform->declared.count * sizeof *values);
  *copy = *uniform;
  copy->declared.name = name;
  copy->declared.values = values;
  copy->glsl_name = NULL;
  return copy;
}

static bool bind_sampler(Program *program, ActiveUniform active, const char *name) {
  const SamplerField *built_in = camtex_uniforms_find_sampler(name);
  if (built_in) program->uses |= built_in->uses;
  if (built_in && built_in->layer == TARGET_NONE) {
    camtex_active_uniform_set(&active, 1, &built_in->unit);
    program->built_in_units |= 1U << built_in->unit;
    return true;
  }
  const char *copy = camtex_pool_string(&program->pool, name);
  program->samplers[program->sampler_count++] = (OwnSampler){.name = copy, .uniform = active};
  return copy != NULL;
}

static bool bind_texel_size(Program *program, const Binding *binding, const UserCode *code) {
  static const char suffix[] = "_TexelSize";
  const char *name = binding->uniform->declared.name;
  int length = (int)strlen(name) - (int)strlen(suffix);
  bool is_vector = binding->active.scalar == SCALAR_FLOAT && binding->active.components <= 4;
  if (length <= 0 || strcmp(name + length, suffix) != 0 || !is_vector) return true;
  char *sampler = camtex_pool_string(&program->pool, name);
  if (!sampler) return false;
  sampler[length] = '\0';

  const Uniform *declared = find_declared(code, sampler, false);
  program->texel_sizes[program->texel_size_count++] = (TexelSizeBinding){
      .sampler = sampler, .is_declared = declared && declared->kind == UNIFORM_SAMPLER, .binding = binding};
  return true;
}

// As in Unity, HLSL gets a built-in value by declaring its name. The dialect has only those of its prelude.
static const UniformField *find_field(const Program *program, const Uniform *uniform, const UserCode *code) {
  const UniformField *field = camtex_uniforms_find_field(uniform->declared.name);
  if (!code->pass) return uniform->built_in ? field : NULL;
  return field && field->of_material && program->key.kind == PROGRAM_STEP ? NULL : field;
}

static bool bind_numbers(Program *program, ActiveUniform active, const char *glsl_name, const Uniform *uniform,
                         const UserCode *code) {
  Binding binding = {.active = active};
  if (uniform) {
    binding.uniform = copy_uniform(&program->pool, uniform);
    binding.field = find_field(program, uniform, code);
    if (!binding.uniform) return false;
  } else {
    // One that has no row in gpu/uniforms.c, or is larger than its member of Uniforms, is never set, and stays 0.
    binding.field = camtex_uniforms_find_field(glsl_name);
    if (!binding.field || binding_word_count(&binding) * sizeof *binding.words > binding.field->size) return true;
  }
  // GL starts a uniform as zeros and the pool zeroes this block, so the two agree from the start.
  binding.words = POOL_NEW(&program->pool, uint32_t, binding_word_count(&binding));
  if (!binding.words) return false;

  Binding *kept = &program->bindings[program->binding_count++];
  *kept = binding;
  if (!binding.field) return bind_texel_size(program, kept, code);
  program->uses |= binding.field->uses;
  return true;
}

static bool bind_uniform(Program *program, ActiveUniform active, const char *glsl_name, const UserCode *code) {
  const Uniform *uniform = find_declared(code, glsl_name, true);
  if (active.type == GL_SAMPLER_2D) return bind_sampler(program, active, uniform ? uniform->declared.name : glsl_name);
  if (strcmp(glsl_name, "camtex_instances") != 0) return bind_numbers(program, active, glsl_name, uniform, code);
  program->instances = active;
  return true;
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

static int largest_param(const Program *program) {
  int largest = 0;
  for (int i = 0; i < program->binding_count; i++) {
    const Uniform *uniform = program->bindings[i].uniform;
    if (uniform && uniform->declared.count > largest) largest = uniform->declared.count;
  }
  return largest;
}

// The driver lists only the uniforms that live code reads. That is how camtex learns which textures the scene's code
// really samples.
static bool bind_uniforms(Program *program, const UserCode *code) {
  GLint count = 0;
  glGetProgramiv(program->name, GL_ACTIVE_UNIFORMS, &count);
  program->bindings = POOL_NEW(&program->pool, Binding, count);
  program->samplers = POOL_NEW(&program->pool, OwnSampler, count);
  program->texel_sizes = POOL_NEW(&program->pool, TexelSizeBinding, count);
  if (!program->bindings || !program->samplers || !program->texel_sizes) return false;

  for (int i = 0; i < count; i++) {
    ActiveUniform active;
    char name[UNIFORM_NAME_BYTES];
    if (!camtex_active_uniform_find(&active, program->name, i, name)) continue;
    if (!bind_uniform(program, active, name, code)) return false;
  }
  assign_units(program);
  program->param_values = POOL_NEW(&program->pool, float, largest_param(program));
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
  program->projects = code->stages[VERTEX_STAGE].projects;
  program->reads_tangent = code->stages[VERTEX_STAGE].reads_tangent;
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
  for (int i = 0; i < program->binding_count; i++) {
    const Binding *binding = &program->bindings[i];
    if (binding->field && !binding->is_given) camtex_binding_set_field(binding, uniforms);
  }
}

void camtex_program_set_instances(const Program *program, const Instance *instances, int count) {
  if (program->instances.count == 0) return;
  int vectors = count * INSTANCE_VECTORS;
  if (vectors > program->instances.count) vectors = program->instances.count; // a driver may drop an unread end
  camtex_active_uniform_set(&program->instances, vectors, instances);
}

static bool param_fits(const Binding *binding, const UniformInputs *inputs) {
  const Param *declared = &binding->uniform->declared;
  const Param *param = camtex_params_find(inputs->overrides, declared->name);
  if (!param) param = camtex_params_find(inputs->params, declared->name);
  return !param || param->count / declared->width <= binding->active.count;
}

bool camtex_program_set_params(const Program *program, const UniformInputs *inputs, const Uniforms *uniforms,
                               const View *view) {
  bool all_fit = true;
  for (int i = 0; i < program->binding_count; i++) {
    Binding *binding = &program->bindings[i];
    if (!binding->uniform) continue;
    const Param *declared = &binding->uniform->declared;
    UniformValue value = camtex_uniform_value(inputs, binding->uniform, program->param_values);
    if (value.source != PARAM_NUMBERS) camtex_camera_values_write(view, value.source, declared, program->param_values);

    binding->is_given = value.given;
    if (binding->field && !value.given) camtex_binding_set_field(binding, uniforms);
    else camtex_binding_set_numbers(binding, program->param_values, declared->count);
    if (value.given && !param_fits(binding, inputs)) all_fit = false;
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
