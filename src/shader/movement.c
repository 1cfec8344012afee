// An abstract interpreter. It runs the function once, and keeps for each scalar a fact in place of a number. Whatever
// it cannot follow is UNKNOWN, which can only make the answer "it moves".
//
// Code that may run any number of times, such as a branch or a loop, is walked once "in doubt", and then all that it
// writes becomes UNKNOWN. One walk is enough, because only constants of the tree decide where a write goes.
#include "shader/movement.h"

#include <string.h>

enum { MAX_STEPS = 1 << 20 }; // a step is a node, a scalar or a variable that is looked at

typedef enum Space { OBJECT_SPACE, WORLD_SPACE, VIEW_SPACE, CLIP_SPACE } Space;

typedef enum FactKind {
  UNKNOWN,
  ZERO,
  ONE,
  COORDINATE, // `row` of the position in the space `to`. Before clip space its w is ONE instead
  ELEMENT,    // `row` and `column` of the matrix between the spaces `from` and `to`
} FactKind;

// The members that its kind does not use are 0.
typedef struct Fact {
  unsigned char kind, from, to, row, column;
} Fact;

typedef struct Binding {
  const Variable *variable;
  Fact *facts;
  struct Binding *next;
} Binding;

typedef struct Interpreter {
  Unit *unit;
  Binding *bindings; // one for each variable met so far, which is enough because no function calls itself
  int steps, depth;
  bool in_doubt;
  bool may_have_returned; // the current function has had a `return` in doubt
  const Fact *result;     // of the current function, once it has certainly returned
} Interpreter;

// The scalars that an expression names: `count` of them from `facts` on, in the order of `swizzle` if that is set.
typedef struct Slice {
  Fact *facts;
  int count;
  bool swizzled;
  unsigned char swizzle[4];
  bool vague; // it names only some of these, and which is not known
} Slice;

static const struct {
  const char *name;
  Space from, to;
} built_in_matrices[] = {
    {"unity_ObjectToWorld", OBJECT_SPACE, WORLD_SPACE},
    {"unity_MatrixV", WORLD_SPACE, VIEW_SPACE},
    {"glstate_matrix_projection", VIEW_SPACE, CLIP_SPACE},
    {"unity_MatrixVP", WORLD_SPACE, CLIP_SPACE},
};

static Fact *evaluate(Interpreter *run, const Expr *expr);
static void execute(Interpreter *run, const Stmt *list);

// ---- Facts

static Fact coordinate(Space space, int row) {
  return row == 3 && space != CLIP_SPACE ? (Fact){.kind = ONE} : (Fact){.kind = COORDINATE, .to = space, .row = row};
}

static Fact element(Space from, Space to, int row, int column) {
  return (Fact){.kind = ELEMENT, .from = from, .to = to, .row = row, .column = column};
}

static bool same_fact(Fact a, Fact b) { return memcmp(&a, &b, sizeof a) == 0; }

static Fact operate(Operator op, Fact a, Fact b) {
  if ((op == OP_ADD || op == OP_SUBTRACT) && b.kind == ZERO) return a;
  if ((op == OP_MULTIPLY || op == OP_DIVIDE) && b.kind == ONE) return a;
  if ((op == OP_ADD && a.kind == ZERO) || (op == OP_MULTIPLY && a.kind == ONE)) return b;
  return (Fact){0};
}

// The dot product of four facts, `stride` apart, with four neighbours. It is known if those are a row of a matrix, and
// these the position in the space that it starts from or a column of a matrix to that space.
static Fact dot_product(const Fact *column, int stride, const Fact *row) {
  bool is_position = column->kind == COORDINATE;
  Space between = row->from;
  for (int i = 0; i < 4; i++) {
    Fact expected = is_position ? coordinate(between, i) : element(column->from, between, i, column->column);
    if (!same_fact(column[i * stride], expected) || !same_fact(row[i], element(between, row->to, row->row, i)))
      return (Fact){0};
  }
  return is_position ? coordinate(row->to, row->row) : element(column->from, row->to, row->row, column->column);
}

// ---- Variables

static bool gave_up(const Interpreter *run) { return run->steps > MAX_STEPS; }

// Returns false, with nothing to leave, if the code is too long or too deep to follow.
static bool enter(Interpreter *run) {
  run->steps = run->depth < MAX_NESTING ? run->steps + 1 : MAX_STEPS + 1;
  if (!gave_up(run)) run->depth++;
  return !gave_up(run);
}

static Fact *unknowns(Interpreter *run, const Type *type) {
  if (!gave_up(run)) run->steps += type->components;
  return UNIT_NEW(run->unit, Fact, type->components + 1);
}

// A global that anything assigns to starts as UNKNOWN, since even another's initialiser may do so.
static Fact *initial_facts(Interpreter *run, const Variable *variable) {
  if (variable->storage == STORAGE_STATIC && variable->writes == 0 && variable->initializer) {
    // The initialiser ran before the function did, so it must not see what that has written.
    Interpreter at_start = {.unit = run->unit, .steps = run->steps, .depth = run->depth};
    Fact *facts = evaluate(&at_start, variable->initializer);
    run->steps = at_start.steps;
    return facts;
  }
  const Type *type = variable->type;
  Fact *facts = unknowns(run, type);
  bool is_built_in = variable->storage == STORAGE_UNIFORM && variable->built_in; // a param can set one of the user's
  bool is_float4x4 = type_is_matrix(type) && type->components == 16 && scalar_is_float(type->scalar);
  if (!is_built_in || variable->writes > 0 || !is_float4x4) return facts;
  for (size_t m = 0; m < sizeof built_in_matrices / sizeof *built_in_matrices; m++) {
    if (strcmp(variable->name->text, built_in_matrices[m].name) != 0) continue;
    for (int i = 0; i < 16; i++) facts[i] = element(built_in_matrices[m].from, built_in_matrices[m].to, i / 4, i % 4);
  }
  return facts;
}

static Slice slice_of(Interpreter *run, const Variable *variable) {
  Binding *binding = run->bindings;
  for (; binding && binding->variable != variable; binding = binding->next) run->steps++;
  if (!binding) {
    binding = UNIT_NEW(run->unit, Binding, 1);
    *binding = (Binding){.variable = variable, .facts = initial_facts(run, variable), .next = run->bindings};
    run->bindings = binding;
  }
  return (Slice){.facts = binding->facts, .count = variable->type->components};
}

static int offset_in(const Slice *slice, int i) { return slice->swizzled ? slice->swizzle[i] : i; }

// An expression that is no part of a variable gets a slice of its own.
static Slice locate(Interpreter *run, const Expr *expr) {
  if (expr->kind == EXPR_VARIABLE) return slice_of(run, expr->variable);
  Slice part = {.count = expr->type->components};
  bool is_part = expr->kind == EXPR_FIELD || expr->kind == EXPR_SWIZZLE || expr->kind == EXPR_INDEX;
  if (!is_part || !enter(run)) {
    part.facts = evaluate(run, expr);
    return part;
  }
  Slice whole = locate(run, expr->operands[0]);
  double first = expr->kind == EXPR_FIELD ? expr->field->offset : 0;
  if (expr->kind == EXPR_INDEX) {
    const Expr *index = expr->operands[1];
    evaluate(run, index);
    first = index->constant ? index->constant[0] * part.count : -1;
    whole.vague |= first < 0 || first >= whole.count;
  }
  run->depth--;
  if (whole.vague) return whole;

  part.swizzled = expr->kind == EXPR_SWIZZLE;
  part.facts = whole.facts + (part.swizzled ? 0 : offset_in(&whole, (int)first));
  for (int i = 0; part.swizzled && i < part.count; i++) part.swizzle[i] = offset_in(&whole, expr->swizzle[i]);
  return part;
}

static Fact *load(Interpreter *run, Slice slice, const Type *type) {
  Fact *facts = unknowns(run, type);
  for (int i = 0; !slice.vague && i < slice.count; i++) facts[i] = slice.facts[offset_in(&slice, i)];
  return facts;
}

// `facts` may be NULL, for all UNKNOWN.
static void store(Interpreter *run, Slice slice, const Fact *facts) {
  bool known = facts && !slice.vague && !run->in_doubt;
  if (!gave_up(run)) run->steps += slice.count;
  for (int i = 0; i < slice.count; i++) slice.facts[offset_in(&slice, i)] = known ? facts[i] : (Fact){0};
}

// ---- Expressions

static void convert(const Fact *facts, const Type *from, Fact *result, const Type *to) {
  bool truncates = to->count <= from->count && to->size <= from->size;
  if (!type_is_numeric(from) || !type_is_numeric(to) || !(truncates || type_is_scalar(from))) return;
  for (int i = 0; i < to->components; i++) {
    Fact fact = facts[truncates ? i / to->size * from->size + i % to->size : 0];
    if (scalar_is_float(to->scalar) || fact.kind == ZERO || fact.kind == ONE) result[i] = fact;
  }
}

// The result of an expression that only combines the values of its operands.
static void combine(const Expr *expr, Fact *const *values, Fact *result) {
  int count = expr->type->components;
  const Type *first = expr->operands[0]->type, *last = expr->operands[expr->operand_count - 1]->type;
  if (expr->kind == EXPR_CONVERT) {
    convert(values[0], first, result, expr->type);
  } else if (expr->kind == EXPR_COMMA) {
    memcpy(result, values[expr->operand_count - 1], count * sizeof *result);
  } else if (expr->kind == EXPR_CONSTRUCT) {
    for (int operand = 0, filled = 0; operand < expr->operand_count; operand++)
      for (int i = 0; i < expr->operands[operand]->type->components && filled < count; i++)
        result[filled++] = values[operand][i];
  } else if (expr->kind == EXPR_OPERATOR && expr->operand_count == 2) {
    for (int i = 0; i < count; i++)
      result[i] = operate(expr->op, values[0][i % first->components], values[1][i % last->components]);
  } else if (expr->kind == EXPR_PRODUCT && last->size == 4) {
    // In HLSL's terms the last operand is on the left, and its vectors are rows.
    int columns = first->components / 4;
    for (int i = 0; i < count; i++)
      result[i] = dot_product(values[0] + i % columns, columns, values[1] + i / columns * 4);
  }
}

// With the parameters already set.
static Fact *run_function(Interpreter *run, const Function *function) {
  Interpreter caller = *run;
  run->may_have_returned = false;
  execute(run, function->body);
  Fact *result = unknowns(run, function->result);
  if (run->result) memcpy(result, run->result, function->result->components * sizeof *result);
  run->result = NULL;
  run->in_doubt = caller.in_doubt;
  run->may_have_returned = caller.may_have_returned;
  return result;
}

static Fact *call(Interpreter *run, const Expr *expr) {
  Slice *slices = UNIT_NEW(run->unit, Slice, expr->operand_count + 1);
  Fact **values = UNIT_NEW(run->unit, Fact *, expr->operand_count + 1);
  for (int i = 0; i < expr->operand_count; i++) {
    slices[i] = locate(run, expr->operands[i]);
    values[i] = load(run, slices[i], expr->operands[i]->type);
  }
  const Variable *parameter = expr->function->parameters;
  for (int i = 0; parameter; i++, parameter = parameter->next)
    store(run, slice_of(run, parameter), parameter->out && !parameter->in ? NULL : values[i]);

  Fact *result = run_function(run, expr->function);

  parameter = expr->function->parameters;
  for (int i = 0; parameter; i++, parameter = parameter->next) {
    if (!parameter->out) continue;
    const Expr *argument = expr->operands[i];
    if (argument->kind == EXPR_CONVERT) store(run, locate(run, argument->operands[0]), NULL);
    store(run, slices[i], argument->type == parameter->type ? slice_of(run, parameter).facts : NULL);
  }
  return result;
}

static Fact *evaluate_node(Interpreter *run, const Expr *expr) {
  switch (expr->kind) {
  case EXPR_VARIABLE:
  case EXPR_FIELD:
  case EXPR_SWIZZLE:
  case EXPR_INDEX: return load(run, locate(run, expr), expr->type);
  case EXPR_CALL: return call(run, expr);
  case EXPR_ASSIGN: {
    Slice slice = locate(run, expr->operands[0]);
    Fact *value = evaluate(run, expr->operands[1]);
    store(run, slice, value);
    return value;
  }
  default: break;
  }
  bool was_in_doubt = run->in_doubt;
  Fact **values = UNIT_NEW(run->unit, Fact *, expr->operand_count + 1);
  for (int i = 0; i < expr->operand_count; i++) {
    // Any operand of an intrinsic but the first may be an `out` one, as in sincos.
    bool is_written = expr->kind == EXPR_POSTFIX || (expr->kind == EXPR_INTRINSIC && expr->has_effects && i > 0);
    if (is_written) store(run, locate(run, expr->operands[i]), NULL);
    else values[i] = evaluate(run, expr->operands[i]);
    run->in_doubt |= expr->lazy;
  }
  run->in_doubt = was_in_doubt;
  Fact *result = unknowns(run, expr->type);
  if (expr->operand_count > 0) combine(expr, values, result);
  return result;
}

// The result is a copy, which later assignments leave alone.
static Fact *evaluate(Interpreter *run, const Expr *expr) {
  if (!enter(run)) return unknowns(run, expr->type);
  Fact *facts = expr->constant && !expr->has_effects ? unknowns(run, expr->type) : evaluate_node(run, expr);
  for (int i = 0; expr->constant && i < expr->type->components; i++)
    facts[i] = (Fact){.kind = expr->constant[i] == 0 ? ZERO : expr->constant[i] == 1 ? ONE : UNKNOWN};
  run->depth--;
  return facts;
}

// ---- Statements

static void execute_one(Interpreter *run, const Stmt *stmt) {
  switch (stmt->kind) {
  case STMT_BLOCK: execute(run, stmt->body); break;
  case STMT_EXPRESSION: evaluate(run, stmt->value); break;
  case STMT_DECLARATION: {
    const Variable *variable = stmt->variable;
    if (variable->storage != STORAGE_LOCAL) break;
    const Fact *value = variable->initializer ? evaluate(run, variable->initializer) : NULL;
    store(run, slice_of(run, variable), value);
    break;
  }
  case STMT_RETURN: {
    static const Fact nothing;
    const Fact *value = stmt->value ? evaluate(run, stmt->value) : &nothing;
    if (run->in_doubt) run->may_have_returned = true;
    else run->result = value;
    break;
  }
  default: {
    bool was_in_doubt = run->in_doubt;
    run->in_doubt = true;
    execute(run, stmt->start);
    if (stmt->value) evaluate(run, stmt->value);
    execute(run, stmt->body);
    execute(run, stmt->otherwise);
    if (stmt->step) evaluate(run, stmt->step);
    run->in_doubt = was_in_doubt || run->may_have_returned;
  }
  }
}

static void execute(Interpreter *run, const Stmt *list) {
  for (const Stmt *stmt = list; stmt && !run->result && enter(run); stmt = stmt->next) {
    execute_one(run, stmt);
    run->depth--;
  }
}

bool camtex_function_moves_vertices(Unit *unit, const Function *vertex) {
  Interpreter run = {.unit = unit};
  Fact *position = slice_of(&run, vertex->parameters).facts;
  for (int i = 0; i < 4; i++) position[i] = coordinate(OBJECT_SPACE, i);
  const Fact *result = run_function(&run, vertex);
  for (int i = 0; i < 4; i++)
    if (!same_fact(result[i], coordinate(CLIP_SPACE, i))) return true;
  return gave_up(&run);
}
