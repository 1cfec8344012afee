#include "scene/read/declarations.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "shader/lab/scanner.h"

#include <string.h>

// ---- Collecting

// Variants may give one uniform different lengths, and each is kept.
static bool add(DeclarationList *list, DeclarationKind kind, Param shape) {
  int space = (int)kind + (kind == DECLARED_NUMBERS ? shape.count : 0);
  if (camtex_table_get(&list->seen, space, shape.name) != NONE) return true;
  Declaration *added = POOL_NEW(list->pool, Declaration, 1);
  const char *name = camtex_pool_string(list->pool, shape.name);
  if (!added || !name) return false;

  *added = (Declaration){.kind = kind, .shape = {.name = name, .count = shape.count, .width = shape.width}};
  if (list->last) list->last->next = added;
  else list->first = added;
  list->last = added;
  return camtex_table_set(&list->seen, space, name, 0);
}

static DeclarationKind kind_of(const Uniform *uniform) {
  if (uniform->kind == UNIFORM_SAMPLER) return DECLARED_SAMPLER;
  if (uniform->kind == UNIFORM_FLAT_TEXTURE) return DECLARED_FLAT_TEXTURE;
  return uniform->built_in && uniform->rows > 0 ? DECLARED_BUILT_IN_MATRIX : DECLARED_NUMBERS;
}

// In ShaderLab a param may set a built-in uniform that the code reads, such as unity_FogParams, as Unity's settings do.
bool camtex_declarations_add(DeclarationList *list, const Code *code, const Compiled *compiled, CamtexError *error) {
  for (const Uniform *uniform = compiled->uniforms; uniform < compiled->uniforms + compiled->uniform_count; uniform++) {
    if (uniform->built_in && !(code->lab && uniform->live)) continue;
    if (!add(list, kind_of(uniform), uniform->declared)) return camtex_fail_memory(error);
  }
  for (const Names *skipped = compiled->skipped_names; skipped; skipped = skipped->next)
    if (!add(list, DECLARED_PERHAPS, (Param){.name = skipped->name})) return camtex_fail_memory(error);
  return true;
}

// ---- Checking

static const Declaration *find(const Declaration *list, DeclarationKind kind, const char *name) {
  while (list && (list->kind != kind || strcmp(list->shape.name, name) != 0)) list = list->next;
  return list;
}

// A ShaderLab file may also use a name in its render state, or in a pass that is not run.
static bool may_declare(const Declaration *list, const Code *code, const char *name) {
  if (find(list, DECLARED_PERHAPS, name)) return true;
  if (!code->lab || *name != '_') return false;
  for (const char *at = code->source.text; *(at = camtex_lab_skip_space(at));) {
    size_t length = camtex_lab_word_length(at);
    if (length == strlen(name) && text_starts_with(at, name)) return true;
    at += length > 0 ? length : 1;
  }
  return false;
}

static const char *nearest(const Declaration *list, const Code *code, DeclarationKind kind, const char *name) {
  Nearest search = {.wanted = name};
  for (; list; list = list->next)
    if (list->kind == kind) camtex_names_consider(&search, list->shape.name);
  for (int i = 0; code->lab && i < code->lab->property_count; i++) {
    const Property *property = &code->lab->properties[i];
    if ((property->type == PROPERTY_TEXTURE) == (kind == DECLARED_SAMPLER))
      camtex_names_consider(&search, property->name);
  }
  return search.best;
}

// Unity's SetVector sets a vector of any size from one of any other.
static bool fits(const Code *code, const Param *param, const Param *uniform, CamtexError *error) {
  bool are_vectors = param->count >= 2 && param->count <= 4 && uniform->width >= 2 && uniform->count <= 4;
  return (code->lab && are_vectors) || camtex_param_check(param, uniform, error);
}

static bool fail_no_uniform(const Declaration *list, const Code *code, const char *name, CamtexError *error) {
  const char *language = code->lab ? "shader" : "GLSL", *best = nearest(list, code, DECLARED_NUMBERS, name);
  if (!best) {
    return camtex_fail(error, CAMTEX_SCENE, "The %s declares no uniform %s, nor any other.", language,
                       camtex_quote(name).text);
  }
  return camtex_fail(error, CAMTEX_SCENE, "The %s declares no uniform %s. The nearest is %s.", language,
                     camtex_quote(name).text, camtex_quote(best).text);
}

bool camtex_declarations_check_param(const Declaration *list, const Code *code, const Param *param,
                                     CamtexError *error) {
  const char *name = param->name;
  const Property *property = camtex_lab_find_property(code->lab, name);
  if (find(list, DECLARED_BUILT_IN_MATRIX, name))
    return camtex_fail(error, CAMTEX_SCENE, "%s is built in, and no param can set it.", name);
  if (code->lab && (find(list, DECLARED_SAMPLER, name) || (property && property->type == PROPERTY_TEXTURE)))
    return camtex_fail(error, CAMTEX_SCENE, "%s is a texture, so it goes in \"textures\".", BRIEF(name));

  const Declaration *first = find(list, DECLARED_NUMBERS, name);
  for (const Declaration *each = first; each; each = find(each->next, DECLARED_NUMBERS, name))
    if (fits(code, param, &each->shape, error)) return true;
  if (property) {
    int width = property->type == PROPERTY_FLOAT || property->type == PROPERTY_RANGE ? 1 : 4;
    return fits(code, param, &(Param){.name = name, .count = width, .width = width}, error);
  }
  if (first) return false; // `fits` has set the error
  return may_declare(list, code, name) || fail_no_uniform(list, code, name, error);
}

bool camtex_declarations_check_sampler(const Declaration *list, const Code *code, const char *name,
                                       CamtexError *error) {
  if (find(list, DECLARED_FLAT_TEXTURE, name)) {
    return camtex_fail(error, CAMTEX_SCENE, "%s is a cube, 3D or array texture, which reads only its default colour.",
                       name);
  }
  char size_name[2 * BRIEF_SIZE] = "";
  camtex_text_add(&TEXT_IN(size_name), "%s_TexelSize", name);
  if (find(list, DECLARED_SAMPLER, name) || find(list, DECLARED_NUMBERS, size_name)) return true;
  if (code->lab && find(list, DECLARED_NUMBERS, name))
    return camtex_fail(error, CAMTEX_SCENE, "%s is not a texture, so it goes in \"params\".", name);
  if (camtex_lab_find_property(code->lab, name) || may_declare(list, code, name) || may_declare(list, code, size_name))
    return true;
  return camtex_fail_unknown(error, CAMTEX_SCENE, "sampler", name, nearest(list, code, DECLARED_SAMPLER, name));
}
