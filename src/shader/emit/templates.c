#include "shader/emit/templates.h"

#include "base/text.h"
#include "shader/emit/spelling.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_TEMPLATE_OPERANDS = 10 };

// ---- Filling in

// WebGL1's fragment stage needs an extension to choose a mipmap level. Without it, a large bias gives level 0.
static const char *texture_lod(const Emitter *emitter, char letter) {
  if (emitter->stage == VERTEX_STAGE) return letter == 'L' ? "texture2DLod" : "";
  if (emitter->device.texture_lod) return letter == 'L' ? "texture2DLodEXT" : "";
  return letter == 'L' ? "texture2D" : " - 16.0";
}

static const char *placeholder(Emitter *emitter, char letter, const Expr *expr, const char *const *operands) {
  if (isdigit((unsigned char)letter)) return operands[letter - '0'];
  if (letter == 'T') return camtex_spell_type(emitter, expr->type);
  if (letter == 'F') return camtex_spell_vector(emitter, SCALAR_FLOAT, expr->operands[0]->type->size);
  return letter == 'N' ? expr->intrinsic->names : texture_lod(emitter, letter);
}

static const char *substitute(Emitter *emitter, const char *template, const Expr *expr, const char *const *operands) {
  Buffer text = {0};
  for (const char *rest = template;; rest += strlen("$0")) {
    size_t length = strcspn(rest, "$");
    camtex_buffer_append(emitter->unit, &text, rest, length);
    rest += length;
    if (!*rest) return text.data;
    const char *value = placeholder(emitter, rest[1], expr, operands);
    camtex_buffer_append(emitter->unit, &text, value, strlen(value));
  }
}

static bool repeats_operand(const char *template) {
  for (const char *c = strchr(template, '$'); c; c = strchr(c + 1, '$'))
    if (isdigit((unsigned char)c[1]) && strstr(c + 1, (char[]){'$', c[1], '\0'})) return true;
  return false;
}

static bool is_out_operand(const Expr *expr, int index) {
  if (expr->kind != EXPR_INTRINSIC) return false;
  const char *letter = expr->intrinsic->signature + 1;
  for (int i = 0; i < index; i++) letter += *letter == '&' ? 2 : 1;
  return *letter == '&';
}

const char *camtex_fill_template(Emitter *emitter, const char *template, const Expr *expr,
                                 const char *const *operands) {
  bool is_body = strchr(template, ';');
  if (!is_body && !repeats_operand(template)) return substitute(emitter, template, expr, operands);

  Buffer parameters = {0}, arguments = {0};
  const char *names[MAX_TEMPLATE_OPERANDS];
  for (int i = 0; i < expr->operand_count; i++) {
    names[i] = FORMAT(emitter, "p%d", i);
    camtex_buffer_add(emitter->unit, &parameters, "%s%s%s %s", i ? ", " : "", is_out_operand(expr, i) ? "out " : "",
                      camtex_spell_type(emitter, expr->operands[i]->type), names[i]);
    camtex_buffer_add(emitter->unit, &arguments, "%s%s", i ? ", " : "", operands[i]);
  }
  const char *body = substitute(emitter, is_body ? template : FORMAT(emitter, "return %s;", template), expr, names);
  const char *helper =
      camtex_define_helper(emitter, camtex_spell_type(emitter, expr->type), buffer_text(&parameters), body);
  return FORMAT(emitter, "%s(%s)", helper, buffer_text(&arguments));
}

// `$T(part, part, ...)`, with a part for each of `count` indices, which stands wherever the part has a #.
static const char *for_each_index(Emitter *emitter, const char *part, int count) {
  Buffer text = {0};
  for (int i = 0; i < count; i++) camtex_buffer_add(emitter->unit, &text, "%s%s", i ? ", " : "$T(", part);
  camtex_buffer_add(emitter->unit, &text, ")");
  size_t stride = strlen(part) + strlen(", ");
  for (size_t i = strlen("$T("); i < text.length; i++)
    if (text.data[i] == '#') text.data[i] = (char)('0' + (i - strlen("$T(")) / stride);
  return text.data;
}

// ---- Operators

static const struct {
  const char *scalars, *vectors; // the second is NULL if it is the same
} operator_templates[OP_COUNT] = {
    [OP_NEGATE] = {"(-$0)", NULL},
    [OP_NOT] = {"(!$0)", "not($0)"},
    [OP_COMPLEMENT] = {"(~$0)", NULL},
    [OP_ADD] = {"($0 + $1)", NULL},
    [OP_SUBTRACT] = {"($0 - $1)", NULL},
    [OP_MULTIPLY] = {"($0 * $1)", NULL},
    [OP_DIVIDE] = {"($0 / $1)", NULL},
    [OP_REMAINDER] = {"($0 - $0 / $1 * $1)", NULL}, // GLSL's % is undefined for negative numbers
    [OP_SHIFT_LEFT] = {"($0 << ($1 & $T(31)))", NULL},
    [OP_SHIFT_RIGHT] = {"($0 >> ($1 & $T(31)))", NULL},
    [OP_BIT_AND] = {"($0 & $1)", NULL},
    [OP_BIT_OR] = {"($0 | $1)", NULL},
    [OP_BIT_XOR] = {"($0 ^ $1)", NULL},
    [OP_LESS] = {"($0 < $1)", "lessThan($0, $1)"},
    [OP_GREATER] = {"($0 > $1)", "greaterThan($0, $1)"},
    [OP_LESS_OR_EQUAL] = {"($0 <= $1)", "lessThanEqual($0, $1)"},
    [OP_GREATER_OR_EQUAL] = {"($0 >= $1)", "greaterThanEqual($0, $1)"},
    [OP_EQUAL] = {"($0 == $1)", "equal($0, $1)"},
    [OP_NOT_EQUAL] = {"($0 != $1)", "notEqual($0, $1)"},
    [OP_AND] = {"($0 && $1)", "$T($F($0) * $F($1))"},
    [OP_OR] = {"($0 || $1)", "$T($F($0) + $F($1))"},
};

// As a helper, which has all of its operands evaluated before it runs.
static const char *eager(Emitter *emitter, const char *template) { return FORMAT(emitter, "return %s;", template); }

static const char *operator_template(Emitter *emitter, const Expr *expr) {
  Operator op = expr->op;
  const Type *type = expr->type;
  bool is_bitwise = op == OP_COMPLEMENT || (op >= OP_SHIFT_LEFT && op <= OP_BIT_XOR);
  if (is_bitwise && !emitter->device.webgl2) camtex_refuse_on_webgl1(emitter, "operations on bits");

  if (op == OP_MULTIPLY && type_is_matrix(expr->operands[0]->type) && type_is_matrix(expr->operands[1]->type))
    return "matrixCompMult($0, $1)";
  if (op == OP_REMAINDER && type_is_matrix(type))
    return for_each_index(emitter, "sign($0[#]) * mod(abs($0[#]), abs($1[#]))", type->count);
  if (op == OP_REMAINDER && scalar_is_float(type->scalar)) return "(sign($0) * mod(abs($0), abs($1)))";
  if (type_is_vector(type) && operator_templates[op].vectors) return operator_templates[op].vectors;

  bool needs_both = (op == OP_AND || op == OP_OR) && !expr->lazy && expr->operands[1]->has_effects;
  return needs_both ? eager(emitter, operator_templates[op].scalars) : operator_templates[op].scalars;
}

static const char *select_template(Emitter *emitter, const Expr *expr) {
  if (type_is_vector(expr->operands[0]->type))
    return for_each_index(emitter, "$0[#] ? $1[#] : $2[#]", expr->type->size);
  if (!type_is_numeric(expr->type)) return "if ($0) return $1; return $2;"; // WebGL has no ?: for structs
  bool needs_both = !expr->lazy && (expr->operands[1]->has_effects || expr->operands[2]->has_effects);
  return needs_both ? eager(emitter, "$0 ? $1 : $2") : "($0 ? $1 : $2)";
}

// ---- Intrinsics

static bool ends_with_zero(const Expr *expr) {
  if (expr->constant) return expr->constant[expr->type->components - 1] == 0;
  bool keeps_last = expr->kind == EXPR_CONSTRUCT ||
                    (expr->kind == EXPR_CONVERT && expr->operands[0]->type->components == expr->type->components);
  return keeps_last && ends_with_zero(expr->operands[expr->operand_count - 1]);
}

static bool samples_level_zero(const Expr *call) {
  const Expr *texture = call->operands[0];
  bool has_one_level = texture->kind == EXPR_VARIABLE && text_starts_with(texture->variable->name->text, "_Camera");
  return has_one_level || ends_with_zero(call->operands[call->operand_count - 1]);
}

static void check_stage_and_device(Emitter *emitter, const Expr *call) {
  const char *name = call->intrinsic->names;
  int flags = call->intrinsic->flags;
  if (emitter->stage == VERTEX_STAGE && flags & (DIFFERENTIATES | DISCARDS))
    camtex_unit_fail(emitter->unit, emitter->at, "%s cannot be used in vertex code.", name);
  if (flags & DISCARDS) emitter->discards = true;
  if (emitter->device.webgl2) return;

  if (flags & DIFFERENTIATES) {
    if (!emitter->device.derivatives)
      camtex_refuse_on_webgl1(emitter, FORMAT(emitter, "%s without OES_standard_derivatives", name));
    emitter->needs_derivatives = true;
  }
  if (emitter->stage == VERTEX_STAGE && flags & TAKES_GRADIENTS)
    camtex_refuse_on_webgl1(emitter, FORMAT(emitter, "%s in vertex code", name));
  if (emitter->stage == VERTEX_STAGE || !(flags & (TAKES_LEVEL | TAKES_GRADIENTS))) return;
  if (emitter->device.texture_lod) emitter->needs_texture_lod = true;
  else if (flags & TAKES_GRADIENTS || !samples_level_zero(call))
    camtex_refuse_on_webgl1(emitter, FORMAT(emitter, "%s without EXT_shader_texture_lod, but for level 0", name));
}

// Direct3D's compiler multiplies a small whole power out, so shaders rely on pow(x, 2) for a negative x.
static const char *whole_power_template(Emitter *emitter, const Expr *call) {
  enum { MAX_EXPONENT = 8 };
  const Expr *exponent = call->operands[call->operand_count - 1];
  if (strcmp(call->intrinsic->names, "pow") != 0 || !exponent->constant) return NULL;
  double power = exponent->constant[0];
  for (int i = 1; i < exponent->type->components; i++)
    if (exponent->constant[i] != power) return NULL;
  if (power < 1 || power != floor(power)) return NULL;
  if (power > MAX_EXPONENT) return power / 2 == floor(power / 2) ? "pow(abs($0), $1)" : "(sign($0) * pow(abs($0), $1))";

  const char *product = "$0";
  for (int i = 1; i < (int)power; i++) product = FORMAT(emitter, "%s * $0", product);
  return FORMAT(emitter, "(%s)", product);
}

static const char *intrinsic_template(Emitter *emitter, const Expr *call) {
  const Intrinsic *intrinsic = call->intrinsic;
  check_stage_and_device(emitter, call);
  const char *template = emitter->hlsl ? whole_power_template(emitter, call) : NULL;
  if (!template && !emitter->device.webgl2) template = intrinsic->webgl1_glsl;
  if (!template) template = intrinsic->glsl;
  if (template && !*template) camtex_refuse_on_webgl1(emitter, intrinsic->names);
  if (template) return template;

  template = "$N($0";
  for (int i = 1; i < call->operand_count; i++) template = FORMAT(emitter, "%s, $%d", template, i);
  return FORMAT(emitter, "%s)", template);
}

const char *camtex_choose_template(Emitter *emitter, const Expr *expr) {
  if (expr->kind == EXPR_OPERATOR) return operator_template(emitter, expr);
  return expr->kind == EXPR_SELECT ? select_template(emitter, expr) : intrinsic_template(emitter, expr);
}
