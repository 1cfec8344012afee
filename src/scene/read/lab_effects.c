#include "scene/read/lab_effects.h"

#include "base/names.h"
#include "base/text.h"
#include "scene/read/lab_passes.h"

#include <ctype.h>
#include <string.h>

// A pass that camtex cannot run is an error only if a step names it, so the first subshader will do.
bool camtex_lab_effect_choose_subshader(Reader *reader, Effect *effect) {
  const ShaderLab *lab = effect->code.lab;
  for (int i = 0; i < lab->subshader_count && !effect->subshader; i++)
    if (!camtex_lab_other_pipeline(&lab->subshaders[i])) effect->subshader = &lab->subshaders[i];
  if (!effect->subshader) return camtex_lab_fail_other_pipeline(reader, &effect->code, &lab->subshaders[0]);
  return camtex_lab_resolve_used_passes(reader, &effect->code);
}

bool camtex_lab_effect_find_passes(Reader *reader, const StepNodes *nodes, const Effect *effect, Step *step) {
  const SubShader *subshader = effect->subshader;
  Node *place = json_or(nodes->pass, nodes->place);
  if (subshader->pass_count == 0) return camtex_reader_fail(reader, place, "The shader's SubShader has no pass.");
  step->pass_count = step->has_pass ? 1 : subshader->pass_count;
  if (!step->has_pass) return true;

  Nearest search = {.wanted = step->pass.text};
  for (step->first_pass = 0; step->first_pass < subshader->pass_count; step->first_pass++) {
    const char *name = subshader->passes[step->first_pass].name;
    if (strcmp(camtex_number_text(step->first_pass).text, search.wanted) == 0) return true;
    if (name && camtex_names_match(name, search.wanted)) return true;
    camtex_names_consider(&search, name);
  }
  if (search.best && !isdigit((unsigned char)*search.wanted))
    return camtex_reader_fail_unknown(reader, place, "pass", search.wanted, search.best);
  return camtex_reader_fail(reader, place, "There is no pass %s. The shader's passes are 0 to %d.",
                            camtex_names_quote(search.wanted).text, subshader->pass_count - 1);
}

bool camtex_lab_effect_compile_step(Reader *reader, const StepNodes *nodes, const Effect *effect, const Step *step,
                                    DeclarationList *declarations) {
  for (int i = step->first_pass; i < step->first_pass + step->pass_count; i++) {
    const LabPass *pass = &effect->subshader->passes[i];
    if (pass->kind != LAB_PROGRAM && !pass->refusal) {
      return camtex_lab_fail_at_pass(reader, &effect->code, pass,
                                     "An effect cannot run a GrabPass, or a pass of Unity's own. Choose another with "
                                     "\"pass\". The image so far is its _MainTex.");
    }
    Compiled compiled = {0};
    if (!camtex_lab_compile_pass(reader, &effect->code, pass, step->keywords, declarations, &compiled)) return false;
    if (step->to_count > 1 && step->to_count > compiled.output_count) {
      return camtex_reader_fail(reader, json_or(nodes->to, nodes->place),
                                "The step has %d outputs, but the pass %d writes %d SV_Target%s.", step->to_count, i,
                                compiled.output_count, compiled.output_count == 1 ? "" : "s");
    }
  }
  return true;
}

bool camtex_lab_effect_check_state(Reader *reader, Node *node, const Effect *effect) {
  for (const Step *step = effect->steps; step < effect->steps + effect->step_count; step++) {
    for (int i = step->first_pass; i < step->first_pass + step->pass_count; i++) {
      if (!camtex_lab_check_state(effect->code.lab, &effect->subshader->passes[i], effect->inputs.params,
                                  step->inputs.params, reader->error))
        return camtex_reader_place_error(reader, json_or(json_member(node, "params"), node));
    }
  }
  return true;
}
