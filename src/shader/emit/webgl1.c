#include "shader/emit/webgl1.h"

#include "shader/emit/spelling.h"

// A half and a float are the same in GLSL, so a conversion between them is not written.
static const Expr *without_precision(const Expr *expr) {
  while (expr->kind == EXPR_CONVERT && type_is_scalar(expr->type) && type_is_scalar(expr->operands[0]->type) &&
         scalar_is_float(expr->type->scalar) && scalar_is_float(expr->operands[0]->type->scalar))
    expr = expr->operands[0];
  return expr;
}

static bool is_variable(const Expr *expr, const Variable *variable) {
  expr = without_precision(expr);
  return expr->kind == EXPR_VARIABLE && expr->variable == variable;
}

// For `index OP constant`, where OP is from `first` to `last`, the constant. Otherwise NULL.
static const char *constant_operand(Emitter *emitter, const Expr *expr, const Variable *index, Operator first,
                                    Operator last) {
  if (expr->kind != EXPR_OPERATOR || expr->op < first || expr->op > last) return NULL;
  const Expr *bound = expr->operands[1];
  return is_variable(expr->operands[0], index) && bound->constant
             ? camtex_spell_constant(emitter, bound->type, bound->constant)
             : NULL;
}

static const char *counted_step(Emitter *emitter, const Expr *step, const Variable *index) {
  if ((step->kind != EXPR_POSTFIX && step->kind != EXPR_ASSIGN) || !is_variable(step->operands[0], index)) return NULL;
  if (step->kind == EXPR_POSTFIX) return step->op == OP_ADD ? "++" : "--";
  const Expr *sum = without_precision(step->operands[1]);
  const char *amount = constant_operand(emitter, sum, index, OP_ADD, OP_SUBTRACT);
  return amount ? FORMAT(emitter, " %c= %s", sum->op == OP_ADD ? '+' : '-', amount) : NULL;
}

CountedLoop camtex_as_counted_loop(Emitter *emitter, const Stmt *loop) {
  static const char *const comparisons[] = {"<", ">", "<=", ">=", "==", "!="}; // from OP_LESS on
  const CountedLoop other = {0};
  const Variable *index = loop->start && !loop->start->next ? loop->start->variable : NULL;
  if (!index || !loop->value || !loop->step || index->writes != 1 || index->used_after_loop) return other;
  if (!type_is_scalar(index->type) || !index->initializer || !index->initializer->constant) return other;

  const char *name = camtex_spell_variable(emitter->unit, index);
  const char *bound = constant_operand(emitter, loop->value, index, OP_LESS, OP_NOT_EQUAL);
  const char *step = counted_step(emitter, loop->step, index);
  if (!bound || !step) return other;
  return (CountedLoop){.index = index,
                       .condition = FORMAT(emitter, "%s %s %s", name, comparisons[loop->value->op - OP_LESS], bound),
                       .step = FORMAT(emitter, "%s%s", name, step)};
}

// Arithmetic on constants and the indices of counted loops.
static bool is_constant_index(const Emitter *emitter, const Expr *expr) {
  if (expr->constant) return true;
  if (expr->kind == EXPR_VARIABLE) return emitter->marks[expr->variable->id] == MARK_LOOP_INDEX;
  bool is_arithmetic =
      expr->kind == EXPR_OPERATOR && (expr->op == OP_NEGATE || (expr->op >= OP_ADD && expr->op <= OP_DIVIDE));
  if (!type_is_scalar(expr->type) || (!is_arithmetic && expr->kind != EXPR_CONVERT)) return false;
  for (int i = 0; i < expr->operand_count; i++)
    if (!is_constant_index(emitter, expr->operands[i])) return false;
  return true;
}

bool camtex_index_needs_search(const Emitter *emitter, const Expr *expr) {
  const Expr *owner = expr->operands[0], *index = expr->operands[1];
  if (emitter->device.webgl2 || index->constant) return false;
  if (is_wrapped_array(owner)) return true;
  bool is_uniform =
      owner->kind == EXPR_VARIABLE && owner->variable->storage == STORAGE_UNIFORM && !owner->variable->writes;
  return !(is_uniform && emitter->stage == VERTEX_STAGE) && !is_constant_index(emitter, index);
}
