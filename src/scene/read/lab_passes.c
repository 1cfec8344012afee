#include "scene/read/lab_passes.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/code.h"

#include <string.h>
#include <strings.h>

// ---- Shaders by name

static const char *after_prefix(const char *text, const char *prefix) {
  return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : text;
}

BuiltInCaster camtex_lab_built_in_caster(const char *shader) {
  // The first row that matches counts. A name that ends with a slash or a space is the start of several.
  static const struct {
    const char *name;
    BuiltInCaster caster;
  } known[] = {
      {"Standard", CASTER_STANDARD},
      {"Standard ", CASTER_STANDARD},
      {"Transparent/Cutout/", CASTER_CUTOUT},
      {"Diffuse", CASTER_OPAQUE},
      {"Diffuse ", CASTER_OPAQUE},
      {"VertexLit", CASTER_OPAQUE},
      {"VertexLit ", CASTER_OPAQUE},
      {"Specular", CASTER_OPAQUE},
      {"Decal", CASTER_OPAQUE},
      {"Bumped ", CASTER_OPAQUE},
      {"Parallax ", CASTER_OPAQUE},
      {"Reflective/", CASTER_OPAQUE},
      {"Self-Illumin/", CASTER_OPAQUE},
      {"Transparent/", CASTER_NONE},
      {"Unlit/", CASTER_NONE},
      {"Particles/", CASTER_NONE},
      {"Sprites/", CASTER_NONE},
      {"UI/", CASTER_NONE},
      {"Hidden/InternalErrorShader", CASTER_NONE},
  };
  shader = after_prefix(after_prefix(shader, "Legacy Shaders/"), "Mobile/");
  for (int i = 0; i < COUNT_OF(known); i++) {
    const char *rest = after_prefix(shader, known[i].name);
    if (rest != shader && (*rest == '\0' || char_is_among(rest[-1], "/ "))) return known[i].caster;
  }
  return CASTER_UNKNOWN;
}

int camtex_lab_find_shader(const Scene *scene, const char *name, const ShaderLab *except) {
  for (int i = STOCK_SHADER_COUNT; i < scene->shader_count; i++) {
    const ShaderLab *lab = scene->shaders[i].code.lab;
    if (lab && lab != except && camtex_names_match(lab->name, name)) return i;
  }
  int named = camtex_table_get(&scene->lookup->names, NAME_SHADER, name);
  return named != NONE && except && scene->shaders[named].code.lab == except ? NONE : named;
}

// ---- UsePass

static const LabPass *find_named_pass(const ShaderLab *lab, const char *name) {
  for (int i = 0; lab && i < lab->subshader_count; i++) {
    const SubShader *subshader = &lab->subshaders[i];
    for (const LabPass *pass = subshader->passes; pass < subshader->passes + subshader->pass_count; pass++)
      if (pass->kind != LAB_USE && pass->name && camtex_names_match(pass->name, name)) return pass;
  }
  return NULL;
}

static bool is_never_drawn(const char *pass) {
  static const char *const names[] = {"ShadowCollector", "Meta", "Deferred", "PrePass", "Forward_Delta"};
  for (int i = 0; i < COUNT_OF(names); i++)
    if (camtex_names_match(pass, names[i])) return true;
  return false;
}

// Afterwards a pass that is still LAB_USE has only the name of the shader as its `used`.
static bool resolve_used_pass(Reader *reader, const ShaderLab *lab, LabPass *pass) {
  size_t length = pass->name - 1 - pass->used;
  char *shader = READER_NEW(reader, char, length + 1);
  if (!shader) return false;
  pass->used = memcpy(shader, pass->used, length);

  int index = camtex_lab_find_shader(reader->scene, shader, NULL);
  const ShaderLab *owner = index == NONE ? NULL : reader->scene->shaders[index].code.lab;
  const LabPass *found = find_named_pass(camtex_names_match(lab->name, shader) ? lab : owner, pass->name);
  bool casts = camtex_names_match(pass->name, "ShadowCaster") || camtex_names_match(pass->name, "Caster");
  if (found) {
    *pass = *found;
  } else if (casts && camtex_lab_built_in_caster(shader) > CASTER_NONE) {
    pass->light_mode = LIGHT_MODE_SHADOW_CASTER;
  } else if (is_never_drawn(pass->name)) {
    pass->light_mode = LIGHT_MODE_OTHER;
  } else {
    pass->refusal = owner ? "UsePass names a pass that its shader does not have."
                          : "UsePass names a shader that is not among the scene's \"shaders\". Of Unity's own, "
                            "camtex has only the ShadowCaster passes.";
  }
  return true;
}

bool camtex_lab_resolve_used_passes(Reader *reader, const Code *code) {
  for (int i = 0; i < code->lab->subshader_count; i++) {
    const SubShader *subshader = &code->lab->subshaders[i];
    for (LabPass *pass = subshader->passes; pass < subshader->passes + subshader->pass_count; pass++)
      if (pass->kind == LAB_USE && !resolve_used_pass(reader, code->lab, pass)) return false;
  }
  return true;
}

// ---- Refusals

const char *camtex_lab_other_pipeline(const SubShader *subshader) {
  const Tag *tag = camtex_tags_find(subshader->tags, subshader->tag_count, "RenderPipeline");
  if (!tag || !*tag->value) return NULL;
  if (strstr(tag->value, "Universal") || strstr(tag->value, "Lightweight")) return "URP";
  return text_starts_with(tag->value, "HD") || strstr(tag->value, "HighDefinition") ? "HDRP" : tag->value;
}

bool camtex_lab_fail_other_pipeline(Reader *reader, const Code *code, const SubShader *subshader) {
  return camtex_code_fail(reader, code, subshader->line, subshader->column,
                          "This SubShader is for %s. camtex runs shaders of the built-in render pipeline.",
                          BRIEF(camtex_lab_other_pipeline(subshader)));
}

bool camtex_lab_fail_at_pass(Reader *reader, const Code *code, const LabPass *pass, const char *message) {
  Code in_its_file = {.source.file = pass->file, .place = code->place};
  return camtex_code_fail(reader, &in_its_file, pass->line, pass->column, "%s", message);
}

// ---- Compiling

// `declarations` may be NULL.
static bool compile(Reader *reader, const Code *code, const LabPass *pass, Variant variant,
                    DeclarationList *declarations, Compiled *compiled) {
  Pool pool = {0};
  bool ok = camtex_compile_hlsl(&pass->code, &reader->scene->files, &variant, compiled, &pool, reader->error) &&
            (!declarations || camtex_declarations_add(declarations, code, compiled, reader->error));
  camtex_pool_free(&pool);
  return ok || code_place_error(code, reader->error);
}

bool camtex_lab_compile_pass(Reader *reader, const Code *code, const LabPass *pass, const Names *keywords,
                             DeclarationList *declarations, Compiled *compiled) {
  if (pass->refusal) return camtex_lab_fail_at_pass(reader, code, pass, pass->refusal);
  return compile(reader, code, pass, camtex_code_variant(reader, keywords, true), declarations, compiled);
}

static bool names_platform(const char *text) {
  return text && (strstr(text, "SHADER_API_") || strstr(text, "SHADER_TARGET"));
}

static bool may_differ_on_webgl1(const LabPass *pass, const SourceFiles *files) {
  for (int i = 0; i < pass->code.block_count; i++)
    if (names_platform(pass->code.blocks[i].text)) return true;
  for (int i = 0; i < files->count; i++)
    if (names_platform(files->items[i].text)) return true;
  return false;
}

static void merge_traits(PassTraits *traits, const Compiled *compiled) {
  traits->moves_vertices |= compiled->moves_vertices;
  traits->discards |= compiled->discards;
  traits->writes_depth |= compiled->writes_depth;
}

bool camtex_lab_add_traits(Reader *reader, const Code *code, const LabPass *pass, const Names *keywords,
                           DeclarationList *declarations, PassTraits *traits) {
  Compiled compiled = {0};
  if (!camtex_lab_compile_pass(reader, code, pass, keywords, declarations, &compiled)) return false;
  merge_traits(traits, &compiled);
  if (!may_differ_on_webgl1(pass, &reader->scene->files)) return true;

  // What WebGL1 cannot run is an error only on such a device, and the GPU layer reports it.
  if (!compile(reader, code, pass, camtex_code_variant(reader, keywords, false), declarations, &compiled))
    return reader->error->code == CAMTEX_SHADER;
  merge_traits(traits, &compiled);
  return true;
}

// A pass that camtex never draws may well use a part of Unity that camtex lacks, so its fault is only a notice.
static bool check_pass(Reader *reader, const Code *code, const LabPass *pass, const Names *keywords) {
  Compiled compiled;
  if (pass->kind != LAB_PROGRAM || camtex_lab_compile_pass(reader, code, pass, keywords, NULL, &compiled)) return true;
  const CamtexError *error = reader->error;
  bool is_foreign = pass->refusal || pass->light_mode == LIGHT_MODE_DEFERRED || pass->light_mode == LIGHT_MODE_OTHER;
  if (!is_foreign || error->code != CAMTEX_SHADER) return false;
  return camtex_scene_notice(reader->scene, reader->error, "A pass that is not drawn does not compile, at %s: %s",
                             camtex_lab_line_text(error->file, error->line).text, error->message);
}

bool camtex_lab_check_all_passes(Reader *reader, const Code *code, const Names *keywords) {
  for (int i = 0; i < code->lab->subshader_count; i++) {
    const SubShader *subshader = &code->lab->subshaders[i];
    for (int k = 0; k < subshader->pass_count && !camtex_lab_other_pipeline(subshader); k++)
      if (!check_pass(reader, code, &subshader->passes[k], keywords)) return false;
  }
  return true;
}
