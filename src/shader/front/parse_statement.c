#include "shader/front/parse_statement.h"

#include "base/names.h"
#include "shader/front/conversions.h"
#include "shader/front/cursor.h"
#include "shader/front/parse_declaration.h"
#include "shader/front/parse_expression.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

static Stmt *parse_statement(Front *front);

static Stmt *new_statement(Front *front, StmtKind kind, const Location *at) {
  Stmt *statement = UNIT_NEW(front->unit, Stmt, 1);
  *statement = (Stmt){.kind = kind, .at = at};
  return statement;
}

// Adds a list to the one that ends at `link`, and returns the new end.
static Stmt **append(Stmt **link, Stmt *list) {
  for (*link = list; *link;) link = &(*link)->next;
  return link;
}

// ---- Declarations

// NULL if it needs no statement. GLSL has no variables that hold a texture, so such a name becomes another name for it.
static Stmt *parse_local(Front *front, Specifiers specifiers) {
  Declarator declarator = camtex_parse_declarator(front, specifiers);
  if (specifiers.qualifiers & QUALIFIER_TYPEDEF) {
    camtex_declare(front, declarator.name, (Symbol){.type = declarator.type}, declarator.at);
    return NULL;
  }
  Expr *value = camtex_parse_initializer(front, &declarator, false);
  if (value && value->kind == EXPR_VARIABLE && value->type->kind == KIND_TEXTURE) {
    camtex_declare(front, declarator.name, (Symbol){.variable = value->variable}, declarator.at);
    return NULL;
  }

  // The dialect ignores `static`. A constant is the same wherever it lives.
  bool is_static =
      (specifiers.qualifiers & (QUALIFIER_STATIC | QUALIFIER_CONST)) == QUALIFIER_STATIC && !front->dialect;
  if (is_static && value && !value->constant)
    camtex_unit_fail(front->unit, value->at, "A static variable in a function must start as a constant.");
  Stmt *statement = new_statement(front, STMT_DECLARATION, declarator.at);
  statement->variable = camtex_declare_variable(front, &declarator, specifiers.qualifiers,
                                                is_static ? STORAGE_STATIC : STORAGE_LOCAL, value);
  return is_static ? NULL : statement;
}

// simple = [specifiers [local {"," local}] | expression] ";". The result is a list.
static Stmt *parse_simple(Front *front) {
  Stmt *list = NULL, **end = &list;
  if (front->dialect && camtex_accept(front, "precision")) {
    camtex_parse_specifiers(front);
  } else if (camtex_at_declaration(front)) {
    Specifiers specifiers = camtex_parse_specifiers(front);
    for (bool more = !camtex_at(front, ";"); more; more = camtex_accept(front, ","))
      end = append(end, parse_local(front, specifiers));
  } else if (!camtex_at(front, ";")) {
    list = new_statement(front, STMT_EXPRESSION, front->token->at);
    list->value = camtex_parse_expression(front);
  }
  camtex_expect(front, ";");
  return list;
}

// ---- Control flow

// The body of an `if` or a loop, as a block.
static Stmt *parse_body(Front *front) {
  Stmt *block = new_statement(front, STMT_BLOCK, front->token->at);
  camtex_scope_open(front);
  block->body = parse_statement(front);
  camtex_scope_close(front);
  return block->body && block->body->kind == STMT_BLOCK ? block->body : block;
}

static Stmt *parse_loop_body(Front *front) {
  front->loop_depth++;
  Stmt *body = parse_body(front);
  front->loop_depth--;
  return body;
}

static Expr *parse_parenthesized(Front *front) {
  camtex_expect(front, "(");
  Expr *value = camtex_parse_expression(front);
  camtex_expect(front, ")");
  return value;
}

// if = "if" "(" expression ")" statement ["else" statement]
static void parse_if(Front *front, Stmt *statement) {
  statement->value = camtex_convert_condition(front, parse_parenthesized(front));
  statement->body = parse_body(front);
  if (camtex_accept(front, "else")) statement->otherwise = parse_body(front);
}

// for = "for" "(" simple [expression] ";" [expression] ")" statement
static void parse_for(Front *front, Stmt *loop) {
  if (front->dialect) camtex_scope_open(front);
  camtex_expect(front, "(");
  front->declares_loop_variables = true;
  loop->start = parse_simple(front);
  front->declares_loop_variables = false;
  if (!camtex_at(front, ";")) loop->value = camtex_convert_condition(front, camtex_parse_expression(front));
  camtex_expect(front, ";");
  if (!camtex_at(front, ")")) loop->step = camtex_parse_expression(front);
  camtex_expect(front, ")");
  loop->body = parse_loop_body(front);

  for (const Stmt *start = loop->start; start; start = start->next)
    if (start->variable) start->variable->loop_ended = true;
  if (front->dialect) camtex_scope_close(front);
}

// while = "while" "(" expression ")" statement
static void parse_while(Front *front, Stmt *loop) {
  loop->value = camtex_convert_condition(front, parse_parenthesized(front));
  loop->body = parse_loop_body(front);
}

// do = "do" statement "while" "(" expression ")" ";"
static void parse_do(Front *front, Stmt *loop) {
  loop->body = parse_loop_body(front);
  camtex_expect(front, "while");
  loop->value = camtex_convert_condition(front, parse_parenthesized(front));
  camtex_expect(front, ";");
}

// label = ("case" constant | "default") ":"
static Stmt *parse_label(Front *front, const Stmt *choice) {
  enum { MAX_LABELS = 1024 };
  Stmt *label = new_statement(front, STMT_CASE, front->token->at);
  if (token_is(camtex_advance(front), "case")) label->value = camtex_parse_constant(front, choice->value->type);
  camtex_expect(front, ":");

  int count = 1;
  for (const Stmt *other = choice->body; other; other = other->next) {
    if (other->kind != STMT_CASE) continue;
    if (++count > MAX_LABELS) camtex_unit_fail(front->unit, label->at, "The limit is %d cases.", MAX_LABELS);
    bool is_same = label->value && other->value ? *label->value->constant == *other->value->constant
                                                : label->value == other->value;
    if (is_same) camtex_unit_fail(front->unit, label->at, "The switch already has this case.");
  }
  return label;
}

// switch = "switch" "(" expression ")" "{" {label {statement}} "}"
static void parse_switch(Front *front, Stmt *choice) {
  Expr *value = parse_parenthesized(front);
  choice->value =
      camtex_convert(front, value, scalar_type(front, value->type->scalar == SCALAR_UINT ? SCALAR_UINT : SCALAR_INT));
  camtex_expect(front, "{");
  if (!camtex_at(front, "case default }")) camtex_fail_expected(front, "a case");

  camtex_scope_open(front);
  front->switch_depth++;
  for (Stmt **end = &choice->body; !camtex_accept(front, "}");)
    end = append(end, camtex_at(front, "case default") ? parse_label(front, choice) : parse_statement(front));
  front->switch_depth--;
  camtex_scope_close(front);
}

// jump = ("break" | "continue" | "discard") ";"
static void parse_jump(Front *front, Stmt *jump) {
  bool has_target = front->loop_depth > 0 || (jump->kind == STMT_BREAK && front->switch_depth > 0);
  if (jump->kind == STMT_DISCARD) front->function->has_effects = true;
  else if (!has_target) camtex_unit_fail(front->unit, jump->at, "This is not inside a loop.");
  camtex_expect(front, ";");
}

// return = "return" [expression] ";"
static void parse_return(Front *front, Stmt *statement) {
  const Type *result = front->function->result;
  front->has_return = true;
  if ((result->kind == KIND_VOID) != camtex_at(front, ";"))
    camtex_unit_fail(front->unit, statement->at, "%s must return %s.", BRIEF(front->function->name->text),
                     result->kind == KIND_VOID ? "no value" : result->name);
  if (result->kind != KIND_VOID) statement->value = camtex_convert(front, camtex_parse_expression(front), result);
  camtex_expect(front, ";");
}

// ---- Statements

static Stmt *parse_unattributed(Front *front) {
  static const struct {
    const char *keyword;
    StmtKind kind;
    void (*parse)(Front *front, Stmt *statement);
  } keywords[] = {
      {"if", STMT_IF, parse_if},
      {"for", STMT_LOOP, parse_for},
      {"while", STMT_LOOP, parse_while},
      {"do", STMT_DO, parse_do},
      {"switch", STMT_SWITCH, parse_switch},
      {"break", STMT_BREAK, parse_jump},
      {"continue", STMT_CONTINUE, parse_jump},
      {"discard", STMT_DISCARD, parse_jump},
      {"return", STMT_RETURN, parse_return},
  };
  const Location *at = front->token->at;
  for (int i = 0; i < COUNT_OF(keywords); i++) {
    if (!camtex_accept(front, keywords[i].keyword)) continue;
    Stmt *statement = new_statement(front, keywords[i].kind, at);
    keywords[i].parse(front, statement);
    return statement;
  }
  if (!camtex_at(front, "{")) return parse_simple(front);

  camtex_scope_open(front);
  Stmt *block = camtex_parse_block(front);
  camtex_scope_close(front);
  return block;
}

// statement = {attribute} (block | if | for | while | do | switch | jump | return | simple). The result is a list.
static Stmt *parse_statement(Front *front) {
  camtex_unit_enter(front->unit, front->token->at);
  camtex_skip_attributes(front);
  Stmt *list = parse_unattributed(front);
  unit_leave(front->unit);
  return list;
}

// block = "{" {statement} "}"
Stmt *camtex_parse_block(Front *front) {
  Stmt *block = new_statement(front, STMT_BLOCK, front->token->at);
  camtex_expect(front, "{");
  for (Stmt **end = &block->body; !camtex_accept(front, "}");) {
    if (front->token->type == END_TOKEN) camtex_expect(front, "}");
    end = append(end, parse_statement(front));
  }
  return block;
}
