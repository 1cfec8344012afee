#include "scene/read/steps.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/identifiers.h"
#include "scene/read/keys.h"
#include "scene/read/keywords.h"
#include "scene/read/params.h"
#include "scene/read/textures.h"
#include "scene/read/values.h"

#include <string.h>

static const Key step_keys[] = {
    {.name = "pass"}, {.name = "from"}, {.name = "to"}, {.name = "params"}, {.name = "textures"}, {.name = "keywords"},
};

static const Step default_step = {.from = {SOURCE_NAME}, .to = {{DESTINATION_NAME}}, .to_count = 1};

// ---- What effects and steps share

bool camtex_scene_read_shader_inputs(Reader *reader, Node *node, Node *place, const Effect *effect,
                                     ShaderInputs *inputs) {
  return camtex_scene_read_params(reader, json_member(node, "params"), place, &inputs->params) &&
         camtex_scene_read_textures(reader, json_member(node, "textures"), place, effect, &inputs->textures) &&
         camtex_keywords_read(reader, json_member(node, "keywords"), &inputs->keywords);
}

// ---- One step

// `to` is one name or a list of them.
static Node *output_node(Node *to, int index) { return cJSON_IsArray(to) ? cJSON_GetArrayItem(to, index) : to; }

static bool read_pass(Reader *reader, Node *node, Step *step) {
  if (!node) return true;
  step->has_pass = json_given(node);
  if (!step->has_pass) return true;
  if (cJSON_IsString(node)) return camtex_identifier_read_reference(reader, node, &step->pass);
  if (!cJSON_IsNumber(node)) return camtex_reader_fail_expected(reader, node, "the name or the index of a pass");
  camtex_text_add_string(&TEXT_IN(step->pass.text), camtex_number_text(node->valuedouble).text);
  return true;
}

static bool read_from(Reader *reader, Node *node, Step *step) {
  if (!node) return true;
  step->from = default_step.from;
  return !json_given(node) || camtex_identifier_read_reference(reader, node, &step->from);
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
    if (!camtex_identifier_read_reference(reader, output_node(node, i), &step->to[i])) return false;
  return true;
}

static float scale_of(const Effect *effect, int target) {
  return target == EFFECT_DESTINATION ? 1 : effect->targets[target].scale;
}

static bool check_outputs(Reader *reader, const StepNodes *nodes, const Effect *effect, const Step *step) {
  int targets[MAX_STEP_OUTPUTS];
  for (int i = 0; i < step->to_count; i++) {
    Node *place = json_or(output_node(nodes->to, i), nodes->place);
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

static bool read_step(Reader *reader, const StepNodes *nodes, const Effect *effect, Step *step) {
  if (!read_pass(reader, nodes->pass, step) || !read_from(reader, nodes->from, step)) return false;
  if (!read_to(reader, nodes->to, step)) return false;

  Node *from_place = json_or(nodes->from, nodes->place);
  return camtex_identifier_check_target(reader, from_place, effect, step->from.text, EFFECT_SOURCE) &&
         check_outputs(reader, nodes, effect, step) &&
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
  if (!camtex_reader_check_limit(reader, json_or(node, place), effect->step_count, MAX_STEPS, "steps of an effect"))
    return NULL;

  Step *steps = READER_NEW(reader, Step, effect->step_count);
  for (int i = 0; steps && i < effect->step_count; i++) steps[i] = keeps_old ? effect->steps[i] : default_step;
  effect->steps = steps;
  return steps;
}

static StepNodes find_nodes(Node *steps, Node *pass, Node *place, const Effect *effect, int index) {
  if (!effect->lists_steps) return (StepNodes){.pass = pass, .place = place};
  Node *object = cJSON_IsArray(steps) ? cJSON_GetArrayItem(steps, index) : member_for_index(steps, index);
  return (StepNodes){.object = object,
                     .pass = json_member(object, "pass"),
                     .from = json_member(object, "from"),
                     .to = json_member(object, "to"),
                     .place = json_or(object, place)};
}

StepNodes camtex_step_nodes(Node *node, const Effect *effect, int index) {
  return find_nodes(json_member(node, "steps"), json_member(node, "pass"), node, effect, index);
}

bool camtex_scene_read_steps(Reader *reader, Node *steps, Node *pass, Node *place, Effect *effect) {
  Step *list = begin_list(reader, steps, place, effect);
  if (!list) return false;
  if (effect->lists_steps && json_given(pass))
    return camtex_reader_fail(reader, pass, "An effect with \"steps\" has a \"pass\" in each step.");

  for (int i = 0; i < effect->step_count; i++) {
    StepNodes nodes = find_nodes(steps, pass, place, effect, i);
    if (!READ_KEYS(reader, nodes.object, step_keys, NULL, NULL) || !read_step(reader, &nodes, effect, &list[i]))
      return false;
  }
  return true;
}
