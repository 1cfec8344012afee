#include "shader/emit/statement.h"

#include "shader/emit/expression.h"
#include "shader/emit/spelling.h"
#include "shader/emit/webgl1.h"

#define ADD(...) camtex_buffer_add(emitter->unit, text, __VA_ARGS__)

// The sides of a comma become statements, so that they may be void.
static void emit_effects(Emitter *emitter, Buffer *text, const Expr *expr) {
  if (expr->kind == EXPR_COMMA) {
    emit_effects(emitter, text, expr->operands[0]);
    emit_effects(emitter, text, expr->operands[1]);
  } else if (expr->has_effects) {
    ADD("%s;\n", camtex_emit_expression(emitter, expr));
  }
}

static void emit_declaration(Emitter *emitter, Buffer *text, const Variable *variable) {
  const Expr *value = variable->initializer;
  const Type *type = variable->type;
  bool is_constant = variable->read_only && value && value->constant;
  if (is_constant && type->kind != KIND_ARRAY) return; // each use of it is written as its value
  if (type->kind == KIND_TEXTURE)
    camtex_unit_fail(emitter->unit, variable->at, "A texture variable must be given its texture where it is declared.");

  for (; value && value->kind == EXPR_COMMA; value = value->operands[1])
    emit_effects(emitter, text, value->operands[0]);
  const char *name = camtex_emit_variable(emitter, variable);
  const char *declaration = camtex_spell_declaration(emitter, type, name);
  if (!value) ADD("%s;\n", declaration);
  else if (type->kind != KIND_ARRAY) ADD("%s = %s;\n", declaration, camtex_emit_expression(emitter, value));
  else if (emitter->device.webgl2) ADD("%s = %s;\n", declaration, camtex_emit_array(emitter, value));
  else ADD("%s;\n%s", declaration, camtex_emit_store(emitter, name, type, value));
}

// ---- Loops

// This runs until a `break`, and is still of the form that WebGL1 allows. The step comes at the start of each further
// round, so that `continue` does not skip it.
static void emit_open_loop(Emitter *emitter, Buffer *text, const Stmt *loop) {
  int id = ++emitter->open_loop_count;
  ADD("bool started%d_ = false;\n", id);
  ADD(emitter->device.webgl2 ? "for (;;) {\n" : "for (int round_ = 0; round_ < 1; round_ += 0) {\n");
  if (loop->step) {
    ADD("if (started%d_) {\n", id);
    emit_effects(emitter, text, loop->step);
    ADD("}\n");
  }
  if (loop->value) {
    const char *condition = camtex_emit_expression(emitter, loop->value);
    if (loop->kind == STMT_DO) ADD("if (started%d_ && !%s) break;\n", id, condition);
    else ADD("if (!%s) break;\n", condition);
  }
  ADD("started%d_ = true;\n", id);
  camtex_emit_statements(emitter, text, loop->body);
  ADD("}\n");
}

// Every name is unique, so what a loop declares can be declared before it.
static void emit_loop(Emitter *emitter, Buffer *text, const Stmt *loop) {
  CountedLoop counted = camtex_as_counted_loop(emitter, loop);
  if (counted.index) {
    const Variable *index = counted.index;
    emitter->marks[index->id] = MARK_LOOP_INDEX;
    ADD("for (%s = %s; %s; %s)\n", camtex_spell_declaration(emitter, index->type, camtex_emit_variable(emitter, index)),
        camtex_emit_expression(emitter, index->initializer), counted.condition, counted.step);
    camtex_emit_statements(emitter, text, loop->body);
    return;
  }

  camtex_emit_statements(emitter, text, loop->start);
  if (!emitter->device.webgl2 || loop->kind == STMT_DO || (loop->step && loop->step->kind == EXPR_COMMA)) {
    emit_open_loop(emitter, text, loop);
    return;
  }
  const char *condition = loop->value ? camtex_emit_expression(emitter, loop->value) : "";
  ADD("for (; %s; %s)\n", condition, loop->step ? camtex_emit_expression(emitter, loop->step) : "");
  camtex_emit_statements(emitter, text, loop->body);
}

// ---- Statements

static void emit_if(Emitter *emitter, Buffer *text, const Stmt *statement) {
  ADD("if (%s)\n", camtex_emit_expression(emitter, statement->value));
  camtex_emit_statements(emitter, text, statement->body);
  if (statement->otherwise) ADD("else\n");
  camtex_emit_statements(emitter, text, statement->otherwise);
}

static void emit_switch(Emitter *emitter, Buffer *text, const Stmt *statement) {
  if (!emitter->device.webgl2) camtex_refuse_on_webgl1(emitter, "switch. Use if");
  ADD("switch (%s) {\n", camtex_emit_expression(emitter, statement->value));
  camtex_emit_statements(emitter, text, statement->body);
  ADD("%s}\n", statement->body ? "break;\n" : ""); // a label cannot come last
}

static void emit_statement(Emitter *emitter, Buffer *text, const Stmt *statement) {
  const Expr *value = statement->value;
  emitter->at = statement->at;
  switch (statement->kind) {
  case STMT_BLOCK:
    ADD("{\n");
    camtex_emit_statements(emitter, text, statement->body);
    ADD("}\n");
    break;
  case STMT_DECLARATION: emit_declaration(emitter, text, statement->variable); break;
  case STMT_EXPRESSION: emit_effects(emitter, text, value); break;
  case STMT_IF: emit_if(emitter, text, statement); break;
  case STMT_LOOP:
  case STMT_DO: emit_loop(emitter, text, statement); break;
  case STMT_SWITCH: emit_switch(emitter, text, statement); break;
  case STMT_CASE:
    ADD("%s%s:\n", value ? "case " : "default", value ? camtex_emit_expression(emitter, value) : "");
    break;
  case STMT_BREAK: ADD("break;\n"); break;
  case STMT_CONTINUE: ADD("continue;\n"); break;
  case STMT_RETURN: ADD("return %s;\n", value ? camtex_emit_expression(emitter, value) : ""); break;
  case STMT_DISCARD:
    if (emitter->stage == VERTEX_STAGE)
      camtex_unit_fail(emitter->unit, statement->at, "discard cannot be used in vertex code.");
    emitter->discards = true;
    ADD("discard;\n");
    break;
  }
}

void camtex_emit_statements(Emitter *emitter, Buffer *text, const Stmt *list) {
  for (; list; list = list->next) emit_statement(emitter, text, list);
}
