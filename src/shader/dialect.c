#include "shader/dialect.h"

#include "shaders.h"

#include <string.h>

// ---- Macros

static void define_number(Compilation *compilation, const char *macro, int value) {
  camtex_preprocessor_define(compilation->preprocessor, macro,
                             camtex_unit_format(compilation->front.unit, "%d", value));
}

static void define_macros(Compilation *compilation, const DialectCode *code) {
  const ShaderDevice *device = &compilation->variant->device;
  camtex_compilation_define_if(compilation, true, "GL_ES");
  camtex_compilation_define_if(compilation, true, "GL_FRAGMENT_PRECISION_HIGH");
  camtex_compilation_define_if(compilation, device->webgl2, "WEBGL2");
  camtex_compilation_define_if(compilation, !device->webgl2 && device->derivatives, "GL_OES_standard_derivatives");
  camtex_compilation_define_if(compilation, device->motion_packed, "MOTION_PACKED");
  camtex_compilation_define_if(compilation, code->kind == CODE_VERTEX, "VERTEX_STAGE");
  define_number(compilation, "__VERSION__", device->webgl2 ? 300 : 100);
  define_number(compilation, "gl_MaxFragmentUniformVectors", device->fragment_uniform_vectors);
}

// Every keyword is a macro, whether or not a pragma lists it.
static void define_keywords(Compilation *compilation, const Source *source) {
  Unit *unit = compilation->front.unit;
  const Names *keywords = compilation->variant->keywords;
  for (const Names *keyword = keywords; keyword; keyword = keyword->next)
    camtex_compilation_define_if(compilation, true, keyword->name);

  const Pragma *pragma;
  if (!camtex_pragmas_read(source, 1, &pragma, &unit->pool, unit->error))
    camtex_unit_rethrow(unit, NULL); // which keeps its place
  for (; pragma; pragma = pragma->next) {
    const char *keyword = camtex_pragma_lists_keywords(pragma) ? camtex_pragma_keyword(pragma, keywords) : NULL;
    camtex_compilation_define_if(compilation, keyword, keyword);
  }
}

// ---- Effects

static bool is_floats(const Type *type, int size) {
  return type_is_vector(type) && type->scalar == SCALAR_FLOAT && type->size == size;
}

// As in EffectFunction.
static int count_outputs(const Function *function) {
  if (!is_floats(function->result, 4) && function->result->kind != KIND_VOID) return 0;
  int count = function->result->kind == KIND_VOID ? 0 : 1;
  for (const Variable *parameter = function->parameters->next; parameter; parameter = parameter->next, count++)
    if (!is_floats(parameter->type, 4) || parameter->in) return 0;
  return count;
}

// Lists them in the result, and returns the one that is to run, or NULL.
static const Function *find_passes(Compilation *compilation, const DialectCode *code) {
  Unit *unit = compilation->front.unit;
  const Function *chosen = NULL;
  for (const Symbol *symbol = compilation->front.symbols; symbol; symbol = symbol->previous) {
    const Function *function = symbol->function;
    if (!function || symbol->built_in || !function->parameters || !is_floats(function->parameters->type, 2)) continue;
    EffectFunction *listed = camtex_unit_keep(unit, compilation->pool, 1, sizeof *listed);
    *listed = (EffectFunction){.name = camtex_unit_keep_string(unit, compilation->pool, function->name->text),
                               .output_count = count_outputs(function),
                               .next = compilation->result->functions};
    compilation->result->functions = listed;
    bool is_named = code->pass && strcmp(code->pass, listed->name) == 0;
    if (is_named && listed->output_count > 0 && listed->output_count == code->output_count) chosen = function;
  }
  return chosen;
}

static const Function *make_effect_entry(Compilation *compilation, const Function *pass) {
  Unit *unit = compilation->front.unit;
  bool returns_output = pass->result->kind != KIND_VOID;
  Buffer text = {0};
  camtex_buffer_add(unit, &text,
                    "void camtex_effect(vec2 camtex_uv, out vec4 camtex_0, out vec4 camtex_1, out vec4 camtex_2, "
                    "out vec4 camtex_3) { %s%s(camtex_uv",
                    returns_output ? "camtex_0 = " : "", pass->name->text);
  for (int i = returns_output; i < count_outputs(pass); i++) camtex_buffer_add(unit, &text, ", camtex_%d", i);
  camtex_buffer_add(unit, &text, "); }");
  unit->blame = pass->at;
  return camtex_compilation_parse_entry(compilation, text.data, "camtex_effect");
}

// ---- Materials

static const Function *make_material_entry(Compilation *compilation, const DialectCode *code) {
  static const struct {
    const char *own_name, *own_signature, *name, *text;
  } entries[] = {
      [CODE_VERTEX] = {"vert", "void vert(Vertex v, inout Fragment o)", "camtex_vert",
                       "void camtex_vert(Vertex v, inout Fragment o) { vert(v, o); }"},
      [CODE_FRAGMENT] = {"frag", "vec4 frag(Fragment i)", "camtex_frag",
                         "vec4 camtex_frag(Fragment i) { return frag(i); }"},
  };
  Unit *unit = compilation->front.unit;
  const Symbol *own = camtex_unit_name_of(unit, entries[code->kind].own_name)->symbol;
  if (!own || !own->function) {
    camtex_unit_fail(unit, &(Location){&code->source, code->source.line, code->source.column},
                     "The GLSL must define %s.", entries[code->kind].own_signature);
  }
  unit->blame = own->function->at;
  return camtex_compilation_parse_entry(compilation, entries[code->kind].text, entries[code->kind].name);
}

void camtex_dialect_compile(Compilation *compilation, Unit *unit, const DialectCode *code) {
  camtex_compilation_begin(compilation, unit, NULL, true);
  compilation->front.is_effect = code->kind == CODE_EFFECT;
  define_macros(compilation, code);
  camtex_compilation_parse_built_in(compilation, "", camtex_shader_encoding);
  camtex_compilation_parse_built_in(compilation, "", camtex_shader_user_prelude);
  if (code->kind != CODE_EFFECT) camtex_compilation_parse_built_in(compilation, "", camtex_shader_user_material);

  define_keywords(compilation, &code->source);
  compilation->front.implicit_samplers = code->samplers;
  camtex_compilation_parse(compilation, &code->source, 1);

  Emitter emitter = {.stage = code->kind == CODE_VERTEX ? VERTEX_STAGE : FRAGMENT_STAGE,
                     .declares_main_texture = code->kind == CODE_FRAGMENT};
  if (code->kind != CODE_EFFECT) {
    camtex_compilation_emit(compilation, emitter, make_material_entry(compilation, code));
    return;
  }
  const Function *pass = find_passes(compilation, code);
  if (pass) camtex_compilation_emit(compilation, emitter, make_effect_entry(compilation, pass));
}
