#include "shader/emit/expression.h"

#include "base/names.h"
#include "shader/emit/spelling.h"
#include "shader/emit/templates.h"
#include "shader/emit/webgl1.h"

#include <string.h>

// ---- Variables

// A uniform that the code writes to is copied to a plain variable, which takes its place.
const char *camtex_emit_variable(Emitter *emitter, const Variable *variable) {
  const char *name = camtex_spell_variable(emitter->unit, variable);
  if (variable->storage == STORAGE_LOCAL) return name;
  if (!emitter->marks[variable->id]) {
    emitter->marks[variable->id] = MARK_PENDING;
    camtex_add_need(emitter, &emitter->globals, (Need){.variable = variable, .at = emitter->at});
  }
  if (variable->storage == STORAGE_UNIFORM && variable->writes) return FORMAT(emitter, "copy%d_", variable->id);
  if (emitter->device.webgl2 || strcmp(name, "gl_FragDepth") != 0) return name;

  if (!emitter->device.frag_depth) camtex_refuse_on_webgl1(emitter, "SV_Depth without EXT_frag_depth");
  emitter->needs_frag_depth = true;
  return "gl_FragDepthEXT";
}

// Like camtex_emit_expression, but an array that is a variable stays a GLSL array.
static const char *emit_container(Emitter *emitter, const Expr *expr) {
  if (expr == emitter->substituted) return emitter->substitute;
  bool is_array_variable = expr->kind == EXPR_VARIABLE && expr->type->kind == KIND_ARRAY;
  return is_array_variable ? camtex_emit_variable(emitter, expr->variable) : camtex_emit_expression(emitter, expr);
}

static const char *emit_list(Emitter *emitter, const Expr *expr) {
  Buffer list = {0};
  for (int i = 0; i < expr->operand_count; i++)
    camtex_buffer_add(emitter->unit, &list, "%s%s", i ? ", " : "", camtex_emit_expression(emitter, expr->operands[i]));
  return buffer_text(&list);
}

// ---- Arrays, and their wrapped form: see spelling.h

static const char *wrap_array(Emitter *emitter, const Type *type, const char *name) {
  if (emitter->device.webgl2) return FORMAT(emitter, "%s(%s)", camtex_spell_type(emitter, type), name);
  Buffer elements = {0};
  for (int i = 0; i < type->count; i++) camtex_buffer_add(emitter->unit, &elements, "%s%s[%d]", i ? ", " : "", name, i);
  return camtex_spell_constructor(emitter, type, buffer_text(&elements));
}

const char *camtex_emit_array(Emitter *emitter, const Expr *array) {
  if (!is_wrapped_array(array)) return emit_container(emitter, array);
  if (!emitter->device.webgl2) camtex_refuse_on_webgl1(emitter, "way to pass an array that is not a variable");
  if (array->kind != EXPR_CONSTRUCT) return FORMAT(emitter, "%s.e", camtex_emit_expression(emitter, array));
  return FORMAT(emitter, "%s[](%s)", camtex_spell_type(emitter, array->type->element), emit_list(emitter, array));
}

// The result is the value, in its wrapped form.
static const char *assign_array(Emitter *emitter, const char *name, const Type *type, const char *value) {
  const char *wrapped = camtex_spell_type(emitter, type);
  Buffer body = {0};
  if (emitter->device.webgl2) camtex_buffer_add(emitter->unit, &body, "to = from.e; ");
  for (int i = 0; !emitter->device.webgl2 && i < type->count; i++)
    camtex_buffer_add(emitter->unit, &body, "to[%d] = from.e%d; ", i, i);
  camtex_buffer_add(emitter->unit, &body, "return from;");
  const char *parameters = FORMAT(emitter, "out %s, %s from", camtex_spell_declaration(emitter, type, "to"), wrapped);
  return FORMAT(emitter, "%s(%s, %s)", camtex_define_helper(emitter, wrapped, parameters, body.data), name, value);
}

const char *camtex_emit_store(Emitter *emitter, const char *name, const Type *type, const Expr *value) {
  if (type->kind != KIND_ARRAY)
    return FORMAT(emitter, "%s = %s;\n", name,
                  value ? camtex_emit_expression(emitter, value) : camtex_spell_constant(emitter, type, NULL));
  if (!value) {
    return FORMAT(emitter, "for (int i = 0; i < %d; i++) %s[i] = %s;\n", type->count, name,
                  camtex_spell_constant(emitter, type->element, NULL));
  }
  if (emitter->device.webgl2) return FORMAT(emitter, "%s = %s;\n", name, camtex_emit_array(emitter, value));
  if (value->kind != EXPR_CONSTRUCT)
    return FORMAT(emitter, "%s;\n", assign_array(emitter, name, type, camtex_emit_expression(emitter, value)));

  Buffer text = {0};
  for (int i = 0; i < type->count; i++)
    camtex_buffer_add(emitter->unit, &text, "%s[%d] = %s;\n", name, i,
                      camtex_emit_expression(emitter, value->operands[i]));
  return buffer_text(&text);
}

// ---- Indices

static const char *constant_element(Emitter *emitter, const Expr *owner, const char *text, int index) {
  return FORMAT(emitter, is_wrapped_array(owner) && !emitter->device.webgl2 ? "%s.e%d" : "%s[%d]", text, index);
}

static int index_count(const Type *type) { return type_is_vector(type) ? type->size : type->count; }

static const char *container_parameter(Emitter *emitter, const Expr *owner) {
  if (is_wrapped_array(owner)) return FORMAT(emitter, "%s all_", camtex_spell_type(emitter, owner->type));
  return camtex_spell_declaration(emitter, owner->type, "all_");
}

static const char *read_by_search(Emitter *emitter, const Expr *expr) {
  const Expr *owner = expr->operands[0];
  Buffer body = {0};
  for (int i = index_count(owner->type) - 1; i > 0; i--)
    camtex_buffer_add(emitter->unit, &body, "if (i == %d) return %s; ", i, constant_element(emitter, owner, "all_", i));
  camtex_buffer_add(emitter->unit, &body, "return %s;", constant_element(emitter, owner, "all_", 0));

  const char *parameters = FORMAT(emitter, "%s, int i", container_parameter(emitter, owner));
  const char *helper = camtex_define_helper(emitter, camtex_spell_type(emitter, expr->type), parameters, body.data);
  return FORMAT(emitter, "%s(%s, %s)", helper, emit_container(emitter, owner),
                camtex_emit_expression(emitter, expr->operands[1]));
}

static const char *emit_index(Emitter *emitter, const Expr *expr) {
  const Expr *owner = expr->operands[0], *index = expr->operands[1];
  if (camtex_index_needs_search(emitter, expr)) return read_by_search(emitter, expr);
  const char *text = emit_container(emitter, owner);
  if (is_wrapped_array(owner) && emitter->device.webgl2) text = FORMAT(emitter, "%s.e", text);
  if (index->constant) return constant_element(emitter, owner, text, (int)index->constant[0]);
  return FORMAT(emitter, "%s[%s]", text, camtex_emit_expression(emitter, index));
}

// ---- Assignments

// The index on the way to a target that needs a search, or NULL. A helper writes through it, and cannot see a second.
static const Expr *find_searched_index(Emitter *emitter, const Expr *target) {
  const Expr *found = NULL;
  bool has_variable_index = false;
  for (; target->kind != EXPR_VARIABLE; target = target->operands[0]) {
    if (target->kind != EXPR_INDEX || target->operands[1]->constant) continue;
    if (camtex_index_needs_search(emitter, target)) {
      if (has_variable_index) camtex_refuse_on_webgl1(emitter, "assignment through two indices that vary");
      found = target;
    }
    has_variable_index = true;
  }
  return found;
}

static const char *write_by_search(Emitter *emitter, const Expr *assignment, const Expr *searched) {
  const Expr *target = assignment->operands[0], *owner = searched->operands[0];
  Buffer body = {0};
  emitter->substituted = searched;
  for (int i = 0; i < index_count(owner->type); i++) {
    emitter->substitute = constant_element(emitter, owner, "all_", i);
    camtex_buffer_add(emitter->unit, &body, "if (i == %d) %s = value; ", i, camtex_emit_expression(emitter, target));
  }
  emitter->substituted = NULL;
  camtex_buffer_add(emitter->unit, &body, "return value;");

  const char *type = camtex_spell_type(emitter, target->type);
  const char *parameters = FORMAT(emitter, "inout %s, int i, %s value", container_parameter(emitter, owner), type);
  const char *helper = camtex_define_helper(emitter, type, parameters, body.data);
  return FORMAT(emitter, "%s(%s, %s, %s)", helper, emit_container(emitter, owner),
                camtex_emit_expression(emitter, searched->operands[1]),
                camtex_emit_expression(emitter, assignment->operands[1]));
}

static const char *emit_assignment(Emitter *emitter, const Expr *expr) {
  const Expr *target = expr->operands[0], *searched = find_searched_index(emitter, target);
  if (searched) return write_by_search(emitter, expr, searched);
  const char *place = emit_container(emitter, target), *value = camtex_emit_expression(emitter, expr->operands[1]);
  if (target->type->kind == KIND_ARRAY && !is_wrapped_array(target))
    return assign_array(emitter, place, target->type, value);
  return FORMAT(emitter, "(%s = %s)", place, value);
}

// ---- Calls

// Where MotionVectors is packed, a texture parameter has a second one beside it that says whether it is that texture.
static const char *is_packed(Emitter *emitter, const Expr *texture) {
  if (texture->kind != EXPR_VARIABLE)
    camtex_unit_fail(emitter->unit, texture->at, "A texture must be given by its name.");
  const Variable *variable = texture->variable;
  if (variable->storage == STORAGE_LOCAL) return FORMAT(emitter, "packed%d_", variable->id);
  return strcmp(variable->name->text, "_CameraMotionVectorsTexture") == 0 ? "true" : "false";
}

// The inverse of camtex_packHalves in shaders/encoding.glsl.
static const char *unpack_motion(Emitter *emitter, const char *texel, const char *packed) {
  if (strcmp(packed, "false") == 0) return texel;
  const char *helper = camtex_define_helper(
      emitter, "vec4", "vec4 texel, bool isPacked",
      "vec4 bytes = floor(texel * 255.0 + 0.5); vec2 negative = step(128.0, bytes.yw), "
      "bits = bytes.xz + 256.0 * (bytes.yw - 128.0 * negative), exponent = max(floor(bits / 1024.0), 1.0); "
      "return isPacked ? vec4((1.0 - 2.0 * negative) * (bits - (exponent - 1.0) * 1024.0) * exp2(exponent - 25.0), "
      "0.0, 1.0) : texel;");
  return FORMAT(emitter, "%s(%s, %s)", helper, texel, packed);
}

static const char *emit_call(Emitter *emitter, const Expr *call) {
  Buffer arguments = {0};
  for (int i = 0; i < call->operand_count; i++) {
    const Expr *argument = call->operands[i];
    const char *text = argument->type->kind == KIND_ARRAY ? camtex_emit_array(emitter, argument)
                                                          : camtex_emit_expression(emitter, argument);
    camtex_buffer_add(emitter->unit, &arguments, "%s%s", i ? ", " : "", text);
    if (emitter->unpacks_motion && argument->type->kind == KIND_TEXTURE)
      camtex_buffer_add(emitter->unit, &arguments, ", %s", is_packed(emitter, argument));
  }
  camtex_add_need(emitter, &emitter->called, (Need){.function = call->function, .at = call->at});
  return FORMAT(emitter, "%s(%s)", camtex_spell_function(emitter->unit, call->function), buffer_text(&arguments));
}

static const char *emit_template(Emitter *emitter, const char *template, const Expr *expr) {
  const char **operands = UNIT_NEW(emitter->unit, const char *, expr->operand_count);
  for (int i = 0; i < expr->operand_count; i++) operands[i] = camtex_emit_expression(emitter, expr->operands[i]);
  const char *text = camtex_fill_template(emitter, template, expr, operands);
  bool is_texel = expr->operands[0]->type->kind == KIND_TEXTURE && expr->type->components == 4;
  return emitter->unpacks_motion && is_texel ? unpack_motion(emitter, text, is_packed(emitter, expr->operands[0]))
                                             : text;
}

// ---- Expressions

static const char *emit_conversion(Emitter *emitter, const Expr *expr) {
  const Type *from = expr->operands[0]->type, *to = expr->type;
  bool keeps_scalar = from->scalar == to->scalar || (scalar_is_float(from->scalar) && scalar_is_float(to->scalar));
  if (type_is_numeric(from) && keeps_scalar && from->count == to->count && from->size == to->size)
    return camtex_emit_expression(emitter, expr->operands[0]);
  // Given one scalar, GLSL fills only a matrix's diagonal.
  if (type_is_matrix(to) && type_is_scalar(from)) return emit_template(emitter, "($T(0.0) + float($0))", expr);
  bool may_be_negative = to->scalar == SCALAR_UINT && scalar_is_float(from->scalar) && !type_is_matrix(from);
  return emit_template(emitter, may_be_negative ? "$T(max($0, 0.0))" : "$T($0)", expr);
}

static bool holds_array(const Type *type) {
  for (const Field *field = type->fields; field; field = field->next)
    if (holds_array(field->type)) return true;
  return type->kind == KIND_ARRAY;
}

// WebGL2's comma takes no void and nothing with an array in it. A function's arguments are evaluated in order too.
static const char *emit_comma(Emitter *emitter, const Expr *expr) {
  const Type *first = expr->operands[0]->type;
  if (first->kind == KIND_VOID || expr->type->kind == KIND_VOID)
    camtex_unit_fail(emitter->unit, emitter->at, "A call that returns nothing must be a statement of its own here.");
  return emit_template(emitter, holds_array(first) || holds_array(expr->type) ? "return $1;" : "($0, $1)", expr);
}

static const char *emit_swizzle(Emitter *emitter, const Expr *expr) {
  char letters[5] = "";
  for (int i = 0; i < expr->type->size; i++) letters[i] = "xyzw"[expr->swizzle[i]];
  return FORMAT(emitter, "%s.%s", camtex_emit_expression(emitter, expr->operands[0]), letters);
}

const char *camtex_emit_expression(Emitter *emitter, const Expr *expr) {
  if (expr == emitter->substituted) return emitter->substitute;
  // What camtex's own macros and functions give has no line of the user's, so the last such line stays.
  if (!location_is_built_in(expr->at) || location_is_built_in(emitter->at)) emitter->at = expr->at;
  if (expr->constant) return camtex_spell_constant(emitter, expr->type, expr->constant);

  switch (expr->kind) {
  case EXPR_VARIABLE: {
    const char *name = camtex_emit_variable(emitter, expr->variable);
    return expr->type->kind == KIND_ARRAY ? wrap_array(emitter, expr->type, name) : name;
  }
  case EXPR_FIELD:
    return FORMAT(emitter, "%s.%s", camtex_emit_expression(emitter, expr->operands[0]),
                  camtex_spell_field(emitter->unit, expr->operands[0]->type, expr->field));
  case EXPR_SWIZZLE: return emit_swizzle(emitter, expr);
  case EXPR_INDEX: return emit_index(emitter, expr);
  case EXPR_CONVERT: return emit_conversion(emitter, expr);
  case EXPR_CONSTRUCT: return camtex_spell_constructor(emitter, expr->type, emit_list(emitter, expr));
  case EXPR_EQUALS: return emit_template(emitter, expr->op == OP_EQUAL ? "($0 == $1)" : "($0 != $1)", expr);
  case EXPR_PRODUCT: return emit_template(emitter, "($0 * $1)", expr);
  case EXPR_POSTFIX: return emit_template(emitter, expr->op == OP_ADD ? "($0++)" : "($0--)", expr);
  case EXPR_ASSIGN: return emit_assignment(emitter, expr);
  case EXPR_COMMA: return emit_comma(emitter, expr);
  case EXPR_CALL: return emit_call(emitter, expr);
  default: return emit_template(emitter, camtex_choose_template(emitter, expr), expr);
  }
}
