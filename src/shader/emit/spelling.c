#include "shader/emit/spelling.h"

#include "base/text.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { MAX_KEPT_LENGTH = 200 }; // WebGL1 allows names of 256 characters

// ---- Names

// The number makes it unique, and the rest is for whoever reads the GLSL. That reserves names with two underscores.
static const char *numbered(Unit *unit, char prefix, int number, const char *name) {
  enum { MAX_LETTERS = 40 };
  char letters[MAX_LETTERS + 1] = "";
  for (int count = 0; *name && count < MAX_LETTERS; name++)
    if (*name != '_') letters[count++] = *name;
  return camtex_unit_format(unit, "%c%d_%s", prefix, number, letters);
}

// Names of these forms are not GLSL's, and camtex's own GLSL shares some of them.
static bool is_unity_style(const char *name) {
  return (name[0] == '_' && isupper((unsigned char)name[1])) || text_starts_with(name, "unity_") ||
         text_starts_with(name, "UNITY_") || text_starts_with(name, "camtex_");
}

// A uniform or a varying is matched by name between the stages, which the dialect compiles apart.
const char *camtex_spell_variable(Unit *unit, const Variable *variable) {
  const char *name = variable->name->text;
  if (variable->storage == STORAGE_SHARED) return name;
  bool is_linked = variable->storage == STORAGE_UNIFORM || variable->storage == STORAGE_VARYING;
  if (!is_linked || strstr(name, "__") || strlen(name) > MAX_KEPT_LENGTH)
    return numbered(unit, 'v', variable->id, name);
  return variable->storage == STORAGE_UNIFORM && is_unity_style(name) ? name : camtex_unit_format(unit, "x%s", name);
}

const char *camtex_spell_function(Unit *unit, const Function *function) {
  return numbered(unit, 'f', function->id, function->name->text);
}

const char *camtex_spell_field(Unit *unit, const Type *owner, const Field *field) {
  return owner->verbatim ? field->name->text : numbered(unit, 'm', field->offset, field->name->text);
}

// ---- Types

const char *camtex_spell_vector(Emitter *emitter, Scalar scalar, int size) {
  static const char names[SCALAR_COUNT][4][6] = {
      {"bool", "bvec2", "bvec3", "bvec4"}, {"int", "ivec2", "ivec3", "ivec4"}, {"uint", "uvec2", "uvec3", "uvec4"},
      {"float", "vec2", "vec3", "vec4"},   {"float", "vec2", "vec3", "vec4"},
  };
  if (scalar == SCALAR_UINT && !emitter->device.webgl2) camtex_refuse_on_webgl1(emitter, "uint. Use int");
  return names[scalar][size - 1];
}

static const char *spell_matrix(Emitter *emitter, const Type *type) {
  if (type->count == type->size) return FORMAT(emitter, "mat%d", type->size);
  if (!emitter->device.webgl2)
    camtex_refuse_on_webgl1(emitter, FORMAT(emitter, "%s, as its matrices are square", type->name));
  return FORMAT(emitter, "mat%dx%d", type->count, type->size);
}

static const char *spell_member_type(Emitter *emitter, const Type *type) {
  if (type->kind == KIND_TEXTURE)
    camtex_unit_fail(emitter->unit, emitter->at, "A texture inside a struct or an array is not supported.");
  return camtex_spell_type(emitter, type);
}

static const char *spell_struct(Emitter *emitter, const Type *type) {
  const char *name = type->verbatim ? type->name : numbered(emitter->unit, 's', type->id, type->name);
  if (emitter->marks[type->id] || text_starts_with(name, "gl_")) return name;
  emitter->marks[type->id] = MARK_WRITTEN;

  Buffer fields = {0};
  for (const Field *field = type->fields; field; field = field->next) {
    camtex_buffer_add(emitter->unit, &fields, " %s %s;", spell_member_type(emitter, field->type),
                      camtex_spell_field(emitter->unit, type, field));
  }
  // GLSL has no empty struct.
  camtex_buffer_add(emitter->unit, &emitter->types, "struct %s {%s };\n", name,
                    type->fields ? fields.data : " float unused;");
  return name;
}

static const char *spell_wrapped_array(Emitter *emitter, const Type *type) {
  Buffer fields = {0};
  camtex_buffer_add(emitter->unit, &fields, " { %s ", spell_member_type(emitter, type->element));
  if (emitter->device.webgl2) camtex_buffer_add(emitter->unit, &fields, "e[%d]", type->count);
  for (int i = 0; !emitter->device.webgl2 && i < type->count; i++)
    camtex_buffer_add(emitter->unit, &fields, "%se%d", i ? ", " : "", i);
  return camtex_define_once(emitter, &emitter->types, "struct", FORMAT(emitter, "%s; };", fields.data));
}

const char *camtex_spell_type(Emitter *emitter, const Type *type) {
  switch (type->kind) {
  case KIND_NUMERIC:
    return type_is_matrix(type) ? spell_matrix(emitter, type) : camtex_spell_vector(emitter, type->scalar, type->size);
  case KIND_ARRAY: return spell_wrapped_array(emitter, type);
  case KIND_STRUCT: return spell_struct(emitter, type);
  case KIND_TEXTURE: return "sampler2D";
  case KIND_FLAT_TEXTURE: return "vec4";
  case KIND_SAMPLER_STATE: return "int";
  case KIND_BUFFER: camtex_unit_fail(emitter->unit, emitter->at, "Buffers are not supported: WebGL has none.");
  case KIND_VOID: break;
  }
  return "void";
}

const char *camtex_spell_declaration(Emitter *emitter, const Type *type, const char *name) {
  if (type->kind != KIND_ARRAY) return FORMAT(emitter, "%s %s", camtex_spell_type(emitter, type), name);
  return FORMAT(emitter, "%s %s[%d]", spell_member_type(emitter, type->element), name, type->count);
}

// ---- Values

const char *camtex_spell_constructor(Emitter *emitter, const Type *type, const char *arguments) {
  const char *name = camtex_spell_type(emitter, type);
  if (type->kind == KIND_ARRAY && emitter->device.webgl2)
    return FORMAT(emitter, "%s(%s[](%s))", name, camtex_spell_type(emitter, type->element), arguments);
  return FORMAT(emitter, "%s(%s)", name, *arguments ? arguments : "0.0");
}

static const char *spell_scalar(Emitter *emitter, Scalar scalar, double value) {
  if (scalar == SCALAR_BOOL) return value != 0 ? "true" : "false";
  if (scalar == SCALAR_UINT)
    return FORMAT(emitter, "%s(%uu)", camtex_spell_vector(emitter, scalar, 1), (uint32_t)value);
  if (scalar == SCALAR_INT && value == INT32_MIN) return "(-2147483647 - 1)";
  if (scalar == SCALAR_INT) return FORMAT(emitter, value < 0 ? "(%d)" : "%d", (int)value);
  const char *digits = FORMAT(emitter, "%.9g", value); // enough to tell any two floats apart
  return FORMAT(emitter, *digits == '-' ? "(%s%s)" : "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

const char *camtex_spell_constant(Emitter *emitter, const Type *type, const double *values) {
  double first = values && type->components > 0 ? values[0] : 0;
  if (type->kind == KIND_SAMPLER_STATE) return spell_scalar(emitter, SCALAR_INT, first);
  if (type_is_scalar(type)) return spell_scalar(emitter, type->scalar, first);

  Buffer parts = {0};
  for (int i = 0; type_is_numeric(type) && i < type->components; i++)
    camtex_buffer_add(emitter->unit, &parts, ", %s", spell_scalar(emitter, type->scalar, values ? values[i] : 0));
  for (int i = 0; type->kind == KIND_ARRAY && i < type->count; i++) {
    const double *element = values ? values + i * type->element->components : NULL;
    camtex_buffer_add(emitter->unit, &parts, ", %s", camtex_spell_constant(emitter, type->element, element));
  }
  for (const Field *field = type->fields; field; field = field->next) {
    camtex_buffer_add(emitter->unit, &parts, ", %s",
                      camtex_spell_constant(emitter, field->type, values ? values + field->offset : NULL));
  }
  return camtex_spell_constructor(emitter, type, parts.data ? parts.data + strlen(", ") : "");
}
