#include "plan/lab_verdict.h"

#include "base/names.h"
#include "base/text.h"

static Quoted line_text(const Shader *shader, int line) { return camtex_lab_line_text(shader->code.source.file, line); }

static void fix_tag(const Shader *shader, const char *key, const char *value, Text *fix) {
  const SubShader *subshader = shader->subshader;
  const Tag *tag = camtex_tags_find(subshader->tags, subshader->tag_count, key), *misplaced = &subshader->misplaced_tag;
  if (tag) {
    camtex_text_add(fix, "Change the tag at %s to \"%s\"=\"%s\".", line_text(shader, tag->line).text, key, value);
  } else if (misplaced->key && camtex_names_match(misplaced->key, key)) {
    camtex_text_add(fix, "Move the tag \"%s\" at %s from its Pass to the SubShader.", key,
                    line_text(shader, misplaced->line).text);
  } else {
    camtex_text_add(fix, "Give the SubShader at %s the tag \"%s\"=\"%s\".", line_text(shader, subshader->line).text,
                    key, value);
  }
}

void camtex_lab_verdict_fix_queue(const Shader *shader, Text *fix) { fix_tag(shader, "Queue", "Geometry", fix); }

void camtex_lab_verdict_fix_render_type(const Shader *shader, Text *fix) {
  fix_tag(shader, "RenderType", "Opaque", fix);
}

void camtex_lab_verdict_fix_caster(const Shader *shader, Text *fix) {
  const ShaderLab *lab = shader->code.lab;
  if (lab->fallback_line > 0)
    camtex_text_add(fix, "Change the Fallback at %s to \"Diffuse\"", line_text(shader, lab->fallback_line).text);
  else
    camtex_text_add(fix, "Add Fallback \"Diffuse\" after the SubShader at %s",
                    line_text(shader, shader->subshader->line).text);

  const Pragma *surface = NULL;
  for (int i = 0; !surface && i < shader->color_pass_count; i++)
    surface = camtex_pragma_find(shader->color_passes[i]->code.pragmas, "surface");
  if (surface) camtex_text_add(fix, ", or add addshadow to the #pragma at %s.", line_text(shader, surface->line).text);
  else camtex_text_add(fix, ", or add a Pass with \"LightMode\"=\"ShadowCaster\".");
}

void camtex_lab_verdict_note_shape(const Shader *shader, const Material *material, PassRole role, Surface surface,
                                   Text *reason) {
  PassTraits color = camtex_shader_variant(shader, material->keywords)->color;
  if (color.moves_vertices) {
    camtex_text_add(reason, " Its shader moves vertices, but as in Unity this texture has the unmoved mesh%s.",
                    role == ROLE_DEPTH ? ": only a ShadowCaster pass of its own, or addshadow, can move them" : "");
  } else if (color.discards && !surface.code && surface.cutout == CUTOUT_NONE && role != ROLE_OWN_SHADER) {
    camtex_text_add(reason, " Its shader discards pixels, but this texture has no such holes.");
  }
}
