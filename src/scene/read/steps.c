#include "scene/read/steps.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/identifiers.h"
#include "scene/read/keys.h"
#include "scene/read/params.h"
#include "scene/read/textures.h"
#include "scene/read/values.h"
#include "shader/interface.h"

#include <string.h>

static const Key step_keys[] = {
    {.name = "pass"}, {.name = "from"}, {.name = "to"}, {.name = "params"}, {.name = "textures"}, {.name = "keywords"},
};

static const Step default_step = {
    .pass = {DEFAULT_PASS}, .from = {SOURCE_NAME}, .to = {{DESTINATION_NAME}}, .to_count = 1};

// ---- What effects and steps share

static bool read_keywords(Reader *reader, Node *list, Keywords *keywords) {
  if (!camtex_value_check_list(reader, list)) return false;
  int count = list ? json_count(list) : keywords->count;
  if (!camtex_reader_check_limit(reader, list, count, MAX_KEYWORDS, "keywords")) return false;
  Identifier *items = READER_NEW(reader, Identifier, count);
  if (!items) return false;

  for (int i = 0; i < count; i++) {
    if (!list) items[i] = keywords->items[i];
    else if (!camtex_identifier_read(reader, cJSON_GetArrayItem(list, i), &items[i])) return false;
  }
  *keywords = (Keywords){.items = items, .count = count};
  return true;
}

// Without keywords, glsl_source.c gives a notice of such a uniform. With them, a variant would surely get a wrong
// value.
static bool check_defaults(Reader *reader, Node *place, const Glsl *glsl, Keywords keywords) {
  const char *conflict = keywords.count > 0 ? camtex_params_find_conflict(glsl->defaults) : NULL;
  if (!conflict) return true;
  return camtex_reader_fail(reader, place,
                            "Keywords cannot choose between the two defaults of the uniform %s. Give it one default, "
                            "and a param beside the keywords.",
                            BRIEF(conflict));
}

bool camtex_scene_read_shader_inputs(Reader *reader, Node *node, Node *place, const Effect *effect,
                                     ShaderInputs *inputs) {
  return camtex_scene_read_effect_params(reader, json_member(node, "params"), place, &effect->glsl, &inputs->params) &&
         camtex_scene_read_effect_textures(reader, json_member(node, "textures"), place, effect, &inputs->textures) &&
         read_keywords(reader, json_member(node, "keywords"), &inputs->keywords) &&
         check_defaults(reader, place, &effect->glsl, inputs->keywords);
}

// ---- One step

// The members of a step's object. Any may be NULL.
typedef struct StepNodes {
  Node *object;
  Node *pass, *from, *to;
  Node *place; // for errors about what has no node of its own
} StepNodes;

static Node *node_or(Node *node, Node *fallback) { return json_given(node) ? node : fallback; }

// `to` is one name or a list of them.
static Node *output_node(Node *to, int index) { return cJSON_IsArray(to) ? cJSON_GetArrayItem(to, index) : to; }

static bool read_pass(Reader *reader, Node *node, Step *step) {
  if (!node) return true;
  step->pass = default_step.pass;
  if (!json_given(node)) return true;
  if (!cJSON_IsString(node)) return camtex_reader_fail_expected(reader, node, "the name of a function in the GLSL");
  return camtex_identifier_read(reader, node, &step->pass);
}

static bool read_from(Reader *reader, Node *node, Step *step) {
  if (!node) return true;
  step->from = default_step.from;
  return !json_given(node) || camtex_identifier_read_target(reader, node, &step->from);
}

static bool read_to(Reader *reader, Node *node, Step *step) {
  if (!node) return true;
  memcpy(step->to, default_step.to, sizeof step->to);
  step->to_count = 1;
  if (!json_given(node)) return true;

  int count = cJSON_IsArray(node) ? json_count(node) : 1;
  if (count == 0) return camtex_reader_fail_expected(reader, node, "a target or a list of targets");
  if (!camtex_reader_check_limit(reader, node, count, MAX_STEP_OUTPUTS, "outputs of a step")) return false;
  step->to_count = count;
  for (int i = 0; i < count; i++)
    if (!camtex_identifier_read_target(reader, output_node(node, i), &step->to[i])) return false;
  return true;
}

static float scale_of(const Effect *effect, int target) {
  return target == EFFECT_DESTINATION ? 1 : effect->targets[target].scale;
}

static bool check_outputs(Reader *reader, const StepNodes *nodes, const Effect *effect, const Step *step) {
  int targets[MAX_STEP_OUTPUTS];
  for (int i = 0; i < step->to_count; i++) {
    Node *place = node_or(output_node(nodes->to, i), nodes->place);
    const char *name = step->to[i].text;
    if (!camtex_identifier_check_target(reader, place, effect, name, EFFECT_DESTINATION)) return false;

    targets[i] = camtex_effect_find_target(effect, name);
    for (int earlier = 0; earlier < i; earlier++)
      if (targets[earlier] == targets[i])
        return camtex_reader_fail(reader, place, "The step writes to %s twice.", name);
    if (scale_of(effect, targets[i]) != scale_of(effect, targets[0])) {
      return camtex_reader_fail(reader, place, "The outputs of a step must have the same scale, and %s and %s do not.",
                                step->to[0].text, name);
    }
  }
  return true;
}

static bool fail_unsuitable_pass(Reader *reader, const StepNodes *nodes, const PassFunction *pass, int wanted_outputs) {
  Node *place = node_or(nodes->pass, nodes->place);
  if (pass->output_count == 0) {
    return camtex_reader_fail(reader, place,
                              "The function %s is not a pass. A pass is vec4 %s(vec2 uv), and any further parameter is "
                              "an \"out vec4\".",
                              pass->name, pass->name);
  }
  return camtex_reader_fail(reader, node_or(nodes->to, place),
                            "The step has %d output%s, but the pass %s gives %d: one for a vec4 result, and one for "
                            "each \"out vec4\" parameter.",
                            wanted_outputs, wanted_outputs == 1 ? "" : "s", pass->name, pass->output_count);
}

// With no `pass`, the fault lies in the GLSL, so the error is a `shader` one at its start.
static bool fail_no_default_pass(Reader *reader, const Glsl *glsl, const char *other_pass) {
  camtex_fail(reader->error, CAMTEX_SHADER, "The GLSL must define vec4 effect(vec2 uv)%s.",
              other_pass ? ", unless a \"pass\" names another function" : "");
  return camtex_fail_at(reader->error, (Place){.pointer = glsl->place.pointer, .line = 1, .column = 1});
}

static bool check_pass(Reader *reader, const StepNodes *nodes, const Glsl *glsl, const Step *step) {
  const char *name = step->pass.text;
  // GLSL that is in a file is checked once the file has arrived.
  if (!glsl->text || camtex_glsl_find_pass(glsl, name, step->to_count)) return true;

  Nearest search = {.wanted = name};
  for (const PassFunction *pass = glsl->interface.passes; pass; pass = pass->next) {
    if (strcmp(pass->name, name) == 0) return fail_unsuitable_pass(reader, nodes, pass, step->to_count);
    if (pass->output_count > 0) camtex_names_consider(&search, pass->name);
  }
  if (!json_given(nodes->pass) && strcmp(name, DEFAULT_PASS) == 0)
    return fail_no_default_pass(reader, glsl, search.best);
  return camtex_reader_fail_unknown(reader, node_or(nodes->pass, nodes->place), "pass", name, search.best);
}

static bool read_step(Reader *reader, const StepNodes *nodes, const Effect *effect, Step *step) {
  if (!read_pass(reader, nodes->pass, step) || !read_from(reader, nodes->from, step)) return false;
  if (!read_to(reader, nodes->to, step)) return false;

  Node *from_place = node_or(nodes->from, nodes->place);
  return camtex_identifier_check_target(reader, from_place, effect, step->from.text, EFFECT_SOURCE) &&
         check_outputs(reader, nodes, effect, step) && check_pass(reader, nodes, &effect->glsl, step) &&
         camtex_scene_read_shader_inputs(reader, nodes->object, nodes->place, effect, &step->inputs);
}

// ---- The list

static Node *member_for_index(Node *map, int index) { return json_member(map, camtex_number_text(index).text); }

static bool check_step_indices(Reader *reader, Node *map, int count) {
  if (!camtex_value_check_small_map(reader, map, MAX_STEPS, "steps of an effect")) return false;
  EACH(member, map) {
    int index = 0;
    while (index < count && member_for_index(map, index) != member) index++;
    if (index < count) continue;
    camtex_fail(reader->error, CAMTEX_SCENE, "There is no step %s. The effect's steps are 0 to %d.",
                camtex_names_quote(member->string).text, count - 1);
    return camtex_reader_place_error_at_key(reader, member);
  }
  return true;
}

// Gives the effect a list of its own in the reader's pool: a copy of the old one, or a new one of default steps.
static Step *begin_list(Reader *reader, Node *node, Node *place, Effect *effect) {
  bool is_changes = cJSON_IsObject(node) && effect->lists_steps;
  bool keeps_old = (!node && effect->step_count > 0) || is_changes;
  if (is_changes && !check_step_indices(reader, node, effect->step_count)) return NULL;

  if (!keeps_old) {
    if (!camtex_value_check_list(reader, node)) return NULL;
    effect->lists_steps = json_given(node);
    effect->step_count = effect->lists_steps ? json_count(node) : 1;
  }
  if (effect->step_count == 0) {
    camtex_reader_fail(reader, node, "An effect needs at least one step.");
    return NULL;
  }
  if (!camtex_reader_check_limit(reader, node_or(node, place), effect->step_count, MAX_STEPS, "steps of an effect"))
    return NULL;

  Step *steps = READER_NEW(reader, Step, effect->step_count);
  for (int i = 0; steps && i < effect->step_count; i++) steps[i] = keeps_old ? effect->steps[i] : default_step;
  effect->steps = steps;
  return steps;
}

bool camtex_scene_read_steps(Reader *reader, Node *steps, Node *pass, Node *place, Effect *effect) {
  Step *list = begin_list(reader, steps, place, effect);
  if (!list) return false;
  if (!effect->lists_steps) return read_step(reader, &(StepNodes){.pass = pass, .place = place}, effect, &list[0]);
  if (json_given(pass))
    return camtex_reader_fail(reader, pass, "An effect with \"steps\" has a \"pass\" in each step.");

  for (int i = 0; i < effect->step_count; i++) {
    Node *object = cJSON_IsArray(steps) ? cJSON_GetArrayItem(steps, i) : member_for_index(steps, i);
    if (!READ_KEYS(reader, object, step_keys, NULL, NULL)) return false;
    StepNodes nodes = {.object = object,
                       .pass = json_member(object, "pass"),
                       .from = json_member(object, "from"),
                       .to = json_member(object, "to"),
                       .place = node_or(object, place)};
    if (!read_step(reader, &nodes, effect, &list[i])) return false;
  }
  return true;
}
