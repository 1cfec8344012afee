// The state of the parser and the checker. They work in one pass: the parser hands each construct to the checker, which
// gives back a typed node.
//
// Each of these files uses only those before it. Checker: types, scope, fold, nodes, conversions, access, constructors,
// operators, intrinsics, calls. Parser: cursor, parse_expression, parse_declaration, globals, parse_statement,
// parse_program.
#ifndef CAMTEX_SHADER_FRONT_STATE_H
#define CAMTEX_SHADER_FRONT_STATE_H

#include "shader/front/lexer.h"

#include "shader/front/tree.h"

typedef struct Front {
  Unit *unit;
  bool dialect; // and not HLSL
  bool is_effect;
  const Names *implicit_samplers; // as in DialectCode

  int last_id;

  Symbol *symbols; // the latest that is in scope
  int scope;
  Variable *first_global, *last_global;
  int uniform_count, uniform_numbers;
  bool has_inline_samplers; // some SamplerState has SamplerFlags

  Token *token, *previous;
  Function *function; // whose body is being read, or NULL
  bool has_return;    // in that body
  int loop_depth, switch_depth;
  bool declares_loop_variables; // see Variable.of_loop

  const Type *numeric_types[SCALAR_COUNT][4][4]; // by count and size, each made when it is first needed
} Front;

#endif
