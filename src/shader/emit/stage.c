#include "shader/emit/stage.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/emit/expression.h"
#include "shader/emit/spelling.h"
#include "shader/emit/statement.h"

#include <string.h>

// The GLSL of a global: where it is declared, and in camtex_start.
typedef struct GlobalText {
  const char *declaration, *start;
} GlobalText;

typedef struct Writer {
  Emitter *emitter;
  Buffer functions;    // each after those that it calls
  GlobalText *globals; // by id
} Writer;

// ---- Functions

static const char *spell_parameters(Emitter *emitter, const Function *function) {
  Buffer text = {0};
  for (const Variable *parameter = function->parameters; parameter; parameter = parameter->next) {
    const char *direction = !parameter->out ? "" : parameter->in ? "inout " : "out ";
    camtex_buffer_add(emitter->unit, &text, "%s%s%s", text.length ? ", " : "", direction,
                      camtex_spell_declaration(emitter, parameter->type, camtex_emit_variable(emitter, parameter)));
    if (emitter->unpacks_motion && parameter->type->kind == KIND_TEXTURE)
      camtex_buffer_add(emitter->unit, &text, ", bool packed%d_", parameter->id);
  }
  return buffer_text(&text);
}

static void write_function(Writer *writer, const Function *function, bool is_entry);

// Writes the functions that the code just emitted has called.
static void write_callees(Writer *writer) {
  Emitter *emitter = writer->emitter;
  Unit *unit = emitter->unit;
  const Need *called = emitter->called;
  const Location *blame = unit->blame;
  emitter->called = NULL;

  for (; called; called = called->next) {
    const Function *callee = called->function;
    if (emitter->marks[callee->id] == MARK_WRITTEN) continue;
    if (!callee->body)
      camtex_unit_fail(unit, called->at, "%s is declared, but has no body.", BRIEF(callee->name->text));
    if (emitter->marks[callee->id] == MARK_PENDING)
      camtex_unit_fail(unit, called->at, "%s calls itself, and a shader cannot have recursion.",
                       BRIEF(callee->name->text));

    unit->blame = location_is_built_in(called->at) ? blame : called->at;
    camtex_unit_enter(unit, called->at);
    write_function(writer, callee, false);
    unit_leave(unit);
  }
  unit->blame = blame;
}

static void write_function(Writer *writer, const Function *function, bool is_entry) {
  Emitter *emitter = writer->emitter;
  emitter->marks[function->id] = MARK_PENDING;
  emitter->at = function->at;

  Buffer text = {0};
  const char *result = camtex_spell_type(emitter, function->result);
  const char *name = is_entry ? function->name->text : camtex_spell_function(emitter->unit, function);
  camtex_buffer_add(emitter->unit, &text, "%s %s(%s) {\n%s", result, name, spell_parameters(emitter, function),
                    is_entry ? "camtex_start();\n" : "");
  camtex_emit_statements(emitter, &text, function->body->body);

  write_callees(writer);
  camtex_buffer_add(emitter->unit, &writer->functions, "%s}\n", text.data);
  emitter->marks[function->id] = MARK_WRITTEN;
}

// ---- Globals

static const Type *element_or_self(const Type *type) { return type->kind == KIND_ARRAY ? type->element : type; }

static GlobalText uniform_text(Emitter *emitter, const Variable *uniform) {
  const Type *type = uniform->type;
  TypeKind element = element_or_self(type)->kind;
  if (element == KIND_STRUCT || (type->kind == KIND_ARRAY && element != KIND_NUMERIC)) {
    camtex_unit_fail(emitter->unit, emitter->at,
                     "No param can set %s. Use numbers, vectors, matrices or arrays of them.",
                     BRIEF(uniform->name->text));
  }
  const char *name = camtex_spell_variable(emitter->unit, uniform);
  GlobalText text = {.declaration = FORMAT(emitter, "uniform %s;\n", camtex_spell_declaration(emitter, type, name))};
  if (!uniform->writes) return text;

  const char *copy = camtex_emit_variable(emitter, uniform);
  text.declaration = FORMAT(emitter, "%s%s;\n", text.declaration, camtex_spell_declaration(emitter, type, copy));
  if (type->kind != KIND_ARRAY) text.start = FORMAT(emitter, "%s = %s;\n", copy, name);
  else text.start = FORMAT(emitter, "for (int i = 0; i < %d; i++) %s[i] = %s[i];\n", type->count, copy, name);
  return text;
}

static bool is_flat(const Variable *varying) {
  return varying->semantic.flat || !scalar_is_float(element_or_self(varying->type)->scalar);
}

static const char *varying_qualifier(Emitter *emitter, const Variable *varying) {
  if (!type_is_numeric(element_or_self(varying->type)))
    camtex_unit_fail(emitter->unit, emitter->at, "A varying cannot be of type %s.", varying->type->name);
  if (!emitter->device.webgl2 && is_flat(varying))
    camtex_refuse_on_webgl1(emitter, "way to pass a value without interpolating it");
  if (!emitter->device.webgl2) return "varying";
  return FORMAT(emitter, "%s%s", is_flat(varying) ? "flat " : "", emitter->stage == VERTEX_STAGE ? "out" : "in");
}

static GlobalText global_text(Emitter *emitter, const Variable *global) {
  if (global->storage == STORAGE_UNIFORM) return uniform_text(emitter, global);
  const char *name = camtex_spell_variable(emitter->unit, global);
  if (text_starts_with(name, "gl_")) return (GlobalText){.declaration = ""};

  const char *declaration = camtex_spell_declaration(emitter, global->type, name);
  if (global->storage == STORAGE_VARYING)
    return (GlobalText){.declaration = FORMAT(emitter, "%s %s;\n", varying_qualifier(emitter, global), declaration)};

  const Expr *value = global->initializer;
  if (emitter->device.webgl2 && global->type->kind == KIND_ARRAY && !global->writes && value && value->constant)
    return (GlobalText){.declaration =
                            FORMAT(emitter, "const %s = %s;\n", declaration, camtex_emit_array(emitter, value))};

  // WebGL starts every variable as zeros, but vertex code may run three times over.
  GlobalText text = {.declaration = FORMAT(emitter, "%s;\n", declaration)};
  if (global->storage == STORAGE_STATIC && (value || emitter->stage == VERTEX_STAGE))
    text.start = camtex_emit_store(emitter, name, global->type, value);
  return text;
}

// An initialiser may need further globals and functions in its turn.
static void write_needed_globals(Writer *writer) {
  Emitter *emitter = writer->emitter;
  while (emitter->globals) {
    const Need *need = emitter->globals;
    emitter->globals = need->next;
    emitter->at = location_is_built_in(need->variable->at) ? need->at : need->variable->at;
    writer->globals[need->variable->id] = global_text(emitter, need->variable);
    write_callees(writer);
  }
}

// What camtex's own GLSL, or the other stage, relies on.
static bool is_always_declared(const Emitter *emitter, const Variable *global) {
  if (global->storage == STORAGE_SHARED) return !text_starts_with(global->name->text, "gl_");
  if (global->storage == STORAGE_VARYING) return emitter->stage == VERTEX_STAGE;
  return emitter->declares_main_texture && global->built_in && strcmp(global->name->text, "_MainTex") == 0;
}

// ---- The stage

const char *camtex_emit_stage(Emitter *emitter, const Function *entry, const Variable *globals) {
  Unit *unit = emitter->unit;
  Writer writer = {.emitter = emitter, .globals = UNIT_NEW(unit, GlobalText, emitter->id_count)};
  emitter->marks = UNIT_NEW(unit, unsigned char, emitter->id_count);
  for (const Variable *global = globals; global; global = global->next)
    if (is_always_declared(emitter, global)) camtex_emit_variable(emitter, global);
  write_function(&writer, entry, true);
  write_needed_globals(&writer);

  Buffer declarations = {0}, start = {0};
  for (const Variable *global = globals; global; global = global->next) {
    const GlobalText *text = &writer.globals[global->id];
    if (text->declaration) camtex_buffer_add(unit, &declarations, "%s", text->declaration);
    if (text->start) camtex_buffer_add(unit, &start, "%s", text->start);
  }
  return FORMAT(emitter, "%s%s%svoid camtex_start();\n%svoid camtex_start() {\n%s}\n", buffer_text(&emitter->types),
                buffer_text(&declarations), buffer_text(&emitter->helpers), buffer_text(&writer.functions),
                buffer_text(&start));
}

// A flat varying keeps what the last corner gave it, as it does in GL.
const char *camtex_emit_corner_functions(Emitter *emitter, const Variable *globals) {
  Unit *unit = emitter->unit;
  Buffer sums = {0}, add = {0}, set = {0};
  for (const Variable *global = globals; global; global = global->next) {
    if (global->storage != STORAGE_VARYING || is_flat(global)) continue;
    const char *own = camtex_spell_variable(unit, global), *sum = FORMAT(emitter, "sum%d_", global->id), *loop = "";
    camtex_buffer_add(unit, &sums, "%s;\n", camtex_spell_declaration(emitter, global->type, sum));
    if (global->type->kind == KIND_ARRAY) {
      loop = FORMAT(emitter, "for (int i = 0; i < %d; i++) ", global->type->count);
      own = FORMAT(emitter, "%s[i]", own);
      sum = FORMAT(emitter, "%s[i]", sum);
    }
    camtex_buffer_add(unit, &add, "%s%s = corner == 0 ? %s * weight : %s + %s * weight;\n", loop, sum, own, sum, own);
    camtex_buffer_add(unit, &set, "%s%s = %s;\n", loop, own, sum);
  }
  return FORMAT(emitter,
                "%svoid camtex_addVaryings(int corner, float weight) {\n%s}\nvoid camtex_setVaryings() {\n%s}\n",
                buffer_text(&sums), buffer_text(&add), buffer_text(&set));
}
