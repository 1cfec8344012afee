#include "gpu/program.h"

#include "gpu/source.h"
#include "plan/frame.h"
#include "shader/glsl.h"

#include <string.h>

enum { LOG_BYTES = 600 };

static int count_lines(const char *text) {
  int lines = 0;
  for (; *text; text++) lines += *text == '\n';
  return lines;
}

// Browsers write "ERROR: 0:LINE: cause". Takes the first such line, and counts from the scene's text.
static void fail_compile(CamtexError *error, const char *log, const Glsl *glsl, int lines_before) {
  static const char start[] = "ERROR: 0:";
  const char *found = find_text(log, start), *cause = log;
  int line = 0;
  if (found) {
    for (cause = found + sizeof start - 1; *cause >= '0' && *cause <= '9'; cause++) line = 10 * line + *cause - '0';
    while (*cause == ':' || *cause == ' ') cause++;
  }
  char *end = strchr(cause, '\n');
  if (end) *end = 0;
  if (!glsl) {
    fail(error, CAMTEX_UNSUPPORTED, "This device cannot compile camtex's shaders: %s", cause);
    return;
  }
  int last = count_lines(glsl->text) + 1;
  line -= lines_before;
  fail(error, CAMTEX_SHADER, "The GLSL does not compile: %s", cause);
  fail_at(error, (Place){glsl->place.pointer, line < 1 ? 0 : line < last ? line : last, 0});
}

// Asks for no status until the link has failed: each question waits for the driver.
static bool link_program(GLuint id, const Capabilities *can, int variant, const UserCode *code, CamtexError *error) {
  static const char *const attributes[ATTRIBUTE_COUNT] = {"camtex_position", "camtex_meshNormal", "camtex_copy",
                                                          "camtex_meshUv",   "camtex_meshColor",  "camtex_meshTravel",
                                                          "camtex_weights"};
  const Glsl *const *stages = code ? code->stages : (const Glsl *[2]){0};
  GLuint shaders[2];
  int lines_before[2];
  bool enough_memory = true;
  for (int stage = 0; stage < 2; stage++) {
    Text text = {0};
    source_write(&text, can, stage, variant, code);
    lines_before[stage] = text.data ? count_lines(text.data) : 0;
    if (stages[stage]) source_add_user_code(&text, stage, code);
    enough_memory &= !text.failed;
    shaders[stage] = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
    glShaderSource(shaders[stage], 1, &(const char *){text.failed ? "" : text.data}, NULL);
    text_free(&text);
    glCompileShader(shaders[stage]);
    glAttachShader(id, shaders[stage]);
  }
  for (int i = 0; i < ATTRIBUTE_COUNT; i++) glBindAttribLocation(id, i, attributes[i]);
  glLinkProgram(id);
  GLint linked = 0;
  glGetProgramiv(id, GL_LINK_STATUS, &linked);

  char log[LOG_BYTES] = "";
  if (!linked) {
    glGetProgramInfoLog(id, sizeof log, NULL, log);
    fail_compile(error, log, stages[1] ? stages[1] : stages[0], INT32_MAX);
  }
  for (int stage = 1; stage >= 0; stage--) {
    if (!linked) glGetShaderInfoLog(shaders[stage], sizeof log, NULL, log);
    if (find_text(log, "ERROR")) fail_compile(error, log, stages[stage], lines_before[stage]);
    glDeleteShader(shaders[stage]);
  }
  return enough_memory ? linked : fail_memory(error);
}

static const Param *find_param(Binding *binding, const UserCode *code, const char *name) {
  for (binding->stage = 1; code && binding->stage >= 0; binding->stage--) {
    const Glsl *glsl = code->stages[binding->stage];
    for (binding->index = 0; glsl && binding->index < glsl->defaults.count; binding->index++) {
      const Param *param = &glsl->defaults.items[binding->index];
      if (!strcmp(param->name, name)) return param;
    }
  }
  return NULL;
}

// Returns the count of numbers in its largest param.
static int find_bindings(Program *program, int active, const UserCode *code) {
  static const uint8_t uses[UNIT_INSTANCES + 1] = {0, FLAG_DEPTH, FLAG_DEPTH_NORMALS, FLAG_MOTION_VECTORS,
                                                   USES_LAST_DEPTH};
  int largest = 0;
  for (int i = 0; i < active; i++) {
    Binding *binding = &program->bindings[program->binding_count];
    Active *uniform = &binding->active;
    char name[UNIFORM_NAME_BYTES] = "";
    active_find(uniform, program->id, i, name);
    int unit = sampler_unit(name);
    if (unit != NONE) {
      if (uniform->type == GL_SAMPLER_2D) active_set(uniform, program->id, 1, &unit);
      else program->instances = *uniform;
      program->uses |= uses[unit];
      continue;
    }
    const Param *param = find_param(binding, code, name);
    binding->offset = param ? NONE : uniform_offset(name);
    if (binding->offset == offsetof(Uniforms, time)) program->uses |= USES_TIME;
    if (param && param->count > largest) largest = param->count;
    // An array's length may depend on the device, which the translator has not seen.
    if (param && uniform->count * param->width > param->count) uniform->count = param->count / param->width;
    program->binding_count += param || binding->offset != NONE;
  }
  return largest;
}

static Program *build(const Device *device, int variant, const UserCode *code, CamtexError *error) {
  // A lost context makes no objects, and Emscripten does not expect that of a program.
  if (!device_usable(device)) {
    fail(error, CAMTEX_CONTEXT_LOST, "The WebGL context is lost.");
    return NULL;
  }
  GLuint id = glCreateProgram();
  if (!link_program(id, &device->can, variant, code, error)) {
    glDeleteProgram(id);
    return NULL;
  }
  GLint active = 0;
  glGetProgramiv(id, GL_ACTIVE_UNIFORMS, &active);
  Program *program = mem_alloc(1, sizeof(Program) + active * sizeof(Binding));
  if (program) {
    program->id = id;
    glUseProgram(id);
    program->values = NEW(float, find_bindings(program, active, code));
    if (program->values) return program;
  }
  glDeleteProgram(id);
  mem_free(program);
  fail_memory(error);
  return NULL;
}

const Program *program_variant(Device *device, int variant, CamtexError *error) {
  if (!device->programs[variant]) device->programs[variant] = build(device, variant, NULL, error);
  return device->programs[variant];
}

Program *program_create(const Device *device, const UserCode *code, CamtexError *error) {
  int surface = OUT_COLOR | (code->cutout ? LEVEL_CUTOUT : LEVEL_GENERAL);
  return build(device, code->effect ? PROGRAM_COPY : surface, code, error);
}

void program_free(Program **program) {
  if (!*program) return;
  glDeleteProgram((*program)->id);
  mem_free((*program)->values);
  mem_free(*program);
  *program = NULL;
}

void program_set_uniforms(const Program *program, const Uniforms *uniforms, bool all) {
  int from = all ? 0 : (int)offsetof(Uniforms, batch);
  for (int i = 0; i < program->binding_count; i++) {
    const Binding *binding = &program->bindings[i];
    if (binding->offset >= from)
      active_set(&binding->active, program->id, binding->active.count, (const char *)uniforms + binding->offset);
  }
}

bool program_set_params(const Program *program, const Glsl *const stages[2], Params params) {
  bool all_fit = true;
  for (int i = 0; i < program->binding_count; i++) {
    const Binding *binding = &program->bindings[i];
    if (binding->offset != NONE) continue;
    const Param *uniform = &stages[binding->stage]->defaults.items[binding->index];
    all_fit &= glsl_uniform_values(uniform, params, program->values) <= binding->active.count * uniform->width;
    bool whole = active_takes_integers(&binding->active);
    for (int k = 0; whole && k < uniform->count; k++) {
      int32_t value = (int32_t)max1(-2e9F, min1(program->values[k], 2e9F));
      memcpy(&program->values[k], &value, sizeof value);
    }
    active_set(&binding->active, program->id, binding->active.count, program->values);
  }
  return all_fit;
}
