#include "shader/compilation.h"

#include "shader/emit/spelling.h"
#include "shader/emit/stage.h"
#include "shader/front/parse_program.h"

void camtex_compilation_begin(Compilation *compilation, Unit *unit, const SourceFiles *files, bool dialect) {
  *compilation->result = (Compiled){.extensions = ""};
  compilation->front = (Front){.unit = unit, .dialect = dialect};
  compilation->preprocessor = camtex_preprocessor_create(unit, files, dialect);
  camtex_compilation_define_if(compilation, compilation->variant->reversed_z, "UNITY_REVERSED_Z");
}

void camtex_compilation_define_if(Compilation *compilation, bool condition, const char *macro) {
  if (condition) camtex_preprocessor_define(compilation->preprocessor, macro, "1");
}

// ---- Parsing

void camtex_compilation_parse(Compilation *compilation, const Source *sources, int count) {
  camtex_parse_program(&compilation->front, camtex_preprocess(compilation->preprocessor, sources, count));
}

void camtex_compilation_parse_built_in(Compilation *compilation, const char *file, const char *text) {
  camtex_compilation_parse(compilation, &(Source){.file = file, .text = text, .line = 1, .column = 1, .built_in = true},
                           1);
}

const Function *camtex_compilation_parse_entry(Compilation *compilation, const char *text, const char *name) {
  Unit *unit = compilation->front.unit;
  Source source = {.file = "", .text = text, .line = 1, .column = 1, .built_in = true};
  camtex_parse_program(&compilation->front, camtex_lex(unit, &source));
  return camtex_unit_name_of(unit, name)->symbol->function;
}

// ---- The result

static const char *keep(const Compilation *compilation, const char *text) {
  return camtex_unit_keep_string(compilation->front.unit, compilation->pool, text);
}

static const char *extension_if(Emitter *emitter, bool needed, const char *name) {
  return needed ? FORMAT(emitter, "#extension GL_%s : require\n", name) : "";
}

void camtex_compilation_emit(Compilation *compilation, Emitter emitter, const Function *entry) {
  const Front *front = &compilation->front;
  Compiled *result = compilation->result;
  emitter.unit = front->unit;
  emitter.device = compilation->variant->device;
  emitter.id_count = front->last_id + 1;
  result->glsl[emitter.stage] = keep(compilation, camtex_emit_stage(&emitter, entry, front->first_global));
  compilation->marks[emitter.stage] = emitter.marks;

  if (emitter.stage == VERTEX_STAGE) {
    result->corner_glsl = keep(compilation, camtex_emit_corner_functions(&emitter, front->first_global));
    return;
  }
  result->discards = emitter.discards;
  result->extensions =
      keep(compilation,
           FORMAT(&emitter, "%s%s%s", extension_if(&emitter, emitter.needs_derivatives, "OES_standard_derivatives"),
                  extension_if(&emitter, emitter.needs_texture_lod, "EXT_shader_texture_lod"),
                  extension_if(&emitter, emitter.needs_frag_depth, "EXT_frag_depth")));
}

// The tree has HLSL's matrices row by row, and a param has them column by column.
static Param describe_numbers(const Compilation *compilation, const Variable *variable, const Type *element, int rows) {
  int count = variable->type->components, width = element->components;
  float *values = camtex_unit_keep(compilation->front.unit, compilation->pool, count, sizeof(float));
  for (int i = 0; variable->initializer && i < count; i++) {
    int within = i % width, from = rows ? i - within + within % rows * element->size + within / rows : i;
    values[i] = (float)variable->initializer->constant[from];
  }
  return (Param){.values = values, .count = count, .width = width};
}

// Returns false for one that nothing can set, which is an error only if the code reads it.
static bool describe_uniform(const Compilation *compilation, const Variable *variable, Uniform *uniform) {
  static const float grey[] = {0.5F, 0.5F, 0.5F, 0.5F};
  const Type *type = variable->type, *element = type->kind == KIND_ARRAY ? type->element : type;
  *uniform = (Uniform){.kind = UNIFORM_SAMPLER, .built_in = variable->built_in};
  if (type->kind == KIND_FLAT_TEXTURE) {
    uniform->kind = UNIFORM_FLAT_TEXTURE;
    uniform->declared = (Param){.values = grey, .count = 4, .width = 4};
  } else if (type_is_numeric(element)) {
    uniform->kind = UNIFORM_NUMBERS;
    uniform->rows = type_is_matrix(element) && !compilation->front.dialect ? element->count : 0;
    uniform->declared = describe_numbers(compilation, variable, element, uniform->rows);
  } else if (type->kind != KIND_TEXTURE) {
    return false;
  }

  uniform->declared.name = keep(compilation, variable->name->text);
  uniform->glsl_name = keep(compilation, camtex_spell_variable(compilation->front.unit, variable));
  for (Stage stage = VERTEX_STAGE; stage <= FRAGMENT_STAGE; stage++)
    if (compilation->marks[stage] && compilation->marks[stage][variable->id]) uniform->live = true;
  return true;
}

void camtex_compilation_finish(Compilation *compilation) {
  Unit *unit = compilation->front.unit;
  Compiled *result = compilation->result;
  int most = 0;
  for (const Variable *global = compilation->front.first_global; global; global = global->next)
    if (global->storage == STORAGE_UNIFORM) most++;

  Uniform *uniforms = camtex_unit_keep(unit, compilation->pool, most, sizeof(Uniform));
  result->uniforms = uniforms;
  for (const Variable *global = compilation->front.first_global; global; global = global->next) {
    if (global->storage == STORAGE_UNIFORM && describe_uniform(compilation, global, &uniforms[result->uniform_count]))
      result->uniform_count++;
  }

  for (const Names *skipped = unit->skipped_names; skipped; skipped = skipped->next) {
    Names *copy = camtex_unit_keep(unit, compilation->pool, 1, sizeof(Names));
    *copy = (Names){.name = keep(compilation, skipped->name), .next = result->skipped_names};
    result->skipped_names = copy;
  }
}
