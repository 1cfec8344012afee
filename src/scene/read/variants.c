#include "scene/read/variants.h"

#include "base/lazy.h"
#include "scene/read/code.h"
#include "scene/read/declarations.h"
#include "scene/read/lab_passes.h"

static bool compile_stage(Reader *reader, const Code *code, CodeKind kind, DeclarationList *declarations) {
  if (!code->source.text) return true;
  Pool pool = {0};
  Compiled compiled;
  bool ok = camtex_code_compile_dialect(reader, code, (DialectCode){.kind = kind}, NULL, &compiled, &pool) &&
            camtex_declarations_add(declarations, code, &compiled, reader->error);
  camtex_pool_free(&pool);
  return ok;
}

SHADERLAB_ONLY static bool compile_passes(Reader *reader, const Shader *shader, DeclarationList *declarations,
                                          ShaderVariant *variant) {
  for (int i = 0; i < shader->color_pass_count; i++) {
    const LabPass *pass = shader->color_passes[i];
    if (pass->kind != LAB_PROGRAM) continue;
    if (!camtex_lab_add_traits(reader, &shader->code, pass, variant->keywords, declarations, &variant->color))
      return false;
  }
  return !shader->caster || camtex_lab_add_traits(reader, &shader->code, shader->caster, variant->keywords,
                                                  declarations, &variant->caster);
}

static bool compile_shader(Reader *reader, const Shader *shader, DeclarationList *declarations,
                           ShaderVariant *variant) {
  if (shader->subshader) return compile_passes(reader, shader, declarations, variant);
  return compile_stage(reader, &shader->vertex_code, CODE_VERTEX, declarations) &&
         compile_stage(reader, &shader->fragment_code, CODE_FRAGMENT, declarations);
}

bool camtex_variants_compile(Reader *reader, int shader, const Names *keywords) {
  Shader *owner = &reader->scene->shaders[shader];
  if (!owner->subshader && !shader_has_dialect(owner)) return true;
  ShaderVariant variant = {.keywords = owner->subshader ? keywords : NULL, .next = owner->variants};
  for (const ShaderVariant *known = owner->variants; known; known = known->next)
    if (known->keywords == variant.keywords) return true;

  // An update that fails again and again must not make the scene's pool grow, so the variant starts in its own.
  Pool pool = {0};
  DeclarationList declarations = {.pool = &pool};
  ShaderVariant *kept = POOL_NEW(&pool, ShaderVariant, 1);
  bool ok = kept ? compile_shader(reader, owner, &declarations, &variant) : camtex_fail_memory(reader->error);
  camtex_table_free(&declarations.seen);
  if (!ok) {
    camtex_pool_free(&pool);
    return false;
  }

  variant.declarations = declarations.first;
  *kept = variant;
  owner->variants = kept;
  camtex_pool_merge(&reader->scene->pool, &pool);
  return true;
}
