#include "scene/read/effect_code.h"

#include "base/names.h"
#include "base/text.h"
#include "scene/read/code.h"
#include "scene/read/declarations.h"
#include "scene/read/keywords.h"
#include "scene/read/lab_effects.h"
#include "scene/read/lab_passes.h"
#include "scene/read/steps.h"

#include <string.h>

// ---- What each step compiles

static void add_texture_names(NameSet *set, Textures textures) {
  for (int i = 0; i < textures.count; i++) camtex_name_set_add(set, textures.items[i].sampler.text);
}

static bool list_samplers(Reader *reader, Effect *effect) {
  NameSet set = {.pool = reader->pool};
  for (int i = 0; i < effect->target_count; i++) camtex_name_set_add(&set, effect->targets[i].name.text);
  for (int i = 0; i < effect->step_count; i++) add_texture_names(&set, effect->steps[i].inputs.textures);
  add_texture_names(&set, effect->inputs.textures);
  effect->samplers = set.first;
  return !set.failed || camtex_fail_memory(reader->error);
}

static bool prepare_step(Reader *reader, const StepNodes *nodes, const Effect *effect, Step *step) {
  const ShaderLab *lab = effect->code.lab;
  if (!step->has_pass) step->pass = lab ? (Identifier){""} : (Identifier){DEFAULT_PASS};
  step->first_pass = step->pass_count = 0;
  if (lab && !camtex_lab_effect_find_passes(reader, nodes, effect, step)) return false;
  if (!lab && cJSON_IsNumber(nodes->pass))
    return camtex_reader_fail_expected(reader, nodes->pass, "the name of a function in the GLSL");

  NameSet set = {.pool = reader->pool};
  camtex_name_set_add_keywords(&set, effect->inputs.keywords);
  camtex_name_set_add_keywords(&set, step->inputs.keywords);
  camtex_name_set_add_toggled(&set, lab, effect->inputs.params, step->inputs.params);
  step->keywords = set.first;
  return !set.failed || camtex_fail_memory(reader->error);
}

static void describe_step(const Step *step, Text *text) {
  camtex_text_add(text, ";%s %d", step->pass.text, step->to_count);
  camtex_names_write(step->keywords, text);
}

// ---- The dialect

static bool fail_unsuitable_pass(Reader *reader, const StepNodes *nodes, const EffectFunction *pass, int outputs) {
  Node *place = json_or(nodes->pass, nodes->place);
  if (pass->output_count == 0) {
    return camtex_reader_fail(reader, place,
                              "The function %s is not a pass. A pass is vec4 %s(vec2 uv), and any further parameter is "
                              "an \"out vec4\".",
                              pass->name, pass->name);
  }
  return camtex_reader_fail(reader, json_or(nodes->to, place),
                            "The step has %d output%s, but the pass %s gives %d: one for a vec4 result, and one for "
                            "each \"out vec4\" parameter.",
                            outputs, outputs == 1 ? "" : "s", pass->name, pass->output_count);
}

// With no `pass`, the fault lies in the GLSL, so the error is a `shader` one at its start.
static bool fail_no_pass(Reader *reader, const StepNodes *nodes, const Code *code, const Step *step,
                         const EffectFunction *functions) {
  Nearest search = {.wanted = step->pass.text};
  for (const EffectFunction *pass = functions; pass; pass = pass->next) {
    if (strcmp(pass->name, search.wanted) == 0) return fail_unsuitable_pass(reader, nodes, pass, step->to_count);
    if (pass->output_count > 0) camtex_names_consider(&search, pass->name);
  }
  if (step->has_pass)
    return camtex_reader_fail_unknown(reader, json_or(nodes->pass, nodes->place), "pass", search.wanted, search.best);
  return camtex_code_fail(reader, code, 1, 1, "The GLSL must define vec4 effect(vec2 uv)%s.",
                          search.best ? ", unless a \"pass\" names another function" : "");
}

static bool compile_function(Reader *reader, const StepNodes *nodes, const Effect *effect, const Step *step,
                             DeclarationList *declarations) {
  const Code *code = &effect->code;
  DialectCode dialect = {
      .kind = CODE_EFFECT, .pass = step->pass.text, .output_count = step->to_count, .samplers = effect->samplers};
  Pool pool = {0};
  Compiled compiled;
  bool ok = camtex_code_compile_dialect(reader, code, dialect, step->keywords, &compiled, &pool) &&
            (compiled.glsl[FRAGMENT_STAGE] || fail_no_pass(reader, nodes, code, step, compiled.functions)) &&
            camtex_declarations_add(declarations, code, &compiled, reader->error);
  camtex_pool_free(&pool);
  return ok;
}

// ---- Either language

static bool repeats_earlier_step(const Effect *effect, const Step *step) {
  for (const Step *earlier = effect->steps; earlier < step; earlier++) {
    bool has_keywords = earlier->keywords || step->keywords;
    if (!has_keywords && earlier->to_count == step->to_count && strcmp(earlier->pass.text, step->pass.text) == 0)
      return true;
  }
  return false;
}

static bool compile_steps(Reader *reader, Node *node, Effect *effect) {
  DeclarationList declarations = {.pool = reader->pool};
  bool ok = true;
  for (int i = 0; ok && i < effect->step_count; i++) {
    const Step *step = &effect->steps[i];
    StepNodes nodes = camtex_step_nodes(node, effect, i);
    if (repeats_earlier_step(effect, step)) continue;
    ok = effect->code.lab ? camtex_lab_effect_compile_step(reader, &nodes, effect, step, &declarations)
                          : compile_function(reader, &nodes, effect, step, &declarations);
  }
  camtex_table_free(&declarations.seen);
  effect->declarations = declarations.first;
  return ok;
}

// An update of a param may come in every frame, and compiles nothing unless it changes a keyword.
static bool compile_if_changed(Reader *reader, Node *node, Effect *effect) {
  Text options = {0};
  camtex_names_write(effect->samplers, &options);
  for (int i = 0; i < effect->step_count; i++) describe_step(&effect->steps[i], &options);

  bool ok = !options.failed || camtex_fail_memory(reader->error);
  if (ok && (!effect->compiled_with || strcmp(effect->compiled_with, options.data) != 0)) {
    reader->new_programs = true;
    effect->compiled_with = camtex_reader_copy(reader, camtex_text_string(&options));
    ok = effect->compiled_with && compile_steps(reader, node, effect);
  }
  camtex_text_free(&options);
  return ok;
}

static bool check_inputs(Reader *reader, Node *object, Node *place, const Effect *effect, const ShaderInputs *inputs) {
  for (int i = 0; i < inputs->params.count; i++) {
    const Param *param = &inputs->params.items[i];
    if (!camtex_declarations_check_param(effect->declarations, &effect->code, param, reader->error))
      return camtex_reader_place_error_in_map(reader, json_member(object, "params"), param->name, place);
  }
  for (int i = 0; i < inputs->textures.count; i++) {
    const char *name = inputs->textures.items[i].sampler.text;
    if (!camtex_declarations_check_sampler(effect->declarations, &effect->code, name, reader->error))
      return camtex_reader_place_error_in_map(reader, json_member(object, "textures"), name, place);
  }
  return true;
}

bool camtex_effect_code_check(Reader *reader, Node *node, Effect *effect) {
  const Code *code = &effect->code;
  if (code->lab && !effect->subshader && !camtex_lab_effect_choose_subshader(reader, effect)) return false;
  if (!list_samplers(reader, effect)) return false;
  for (int i = 0; i < effect->step_count; i++) {
    StepNodes nodes = camtex_step_nodes(node, effect, i);
    if (!prepare_step(reader, &nodes, effect, &effect->steps[i])) return false;
  }
  if (!compile_if_changed(reader, node, effect)) return false;

  for (int i = 0; i < effect->step_count; i++) {
    StepNodes nodes = camtex_step_nodes(node, effect, i);
    if (!check_inputs(reader, nodes.object, nodes.place, effect, &effect->steps[i].inputs)) return false;
  }
  if (!check_inputs(reader, node, node, effect, &effect->inputs)) return false;
  if (!code->lab) return true;
  return camtex_lab_effect_check_state(reader, node, effect) &&
         (!reader->checks_all_passes || camtex_lab_check_all_passes(reader, code, effect->steps[0].keywords));
}
