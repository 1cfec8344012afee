// Parses the parts that all declarations share: qualifiers, structs, declarators and initialisers.
#ifndef CAMTEX_SHADER_FRONT_PARSE_DECLARATION_H
#define CAMTEX_SHADER_FRONT_PARSE_DECLARATION_H

#include "shader/front/state.h"

typedef enum Qualifier {
  QUALIFIER_STATIC = 1 << 0,
  QUALIFIER_UNIFORM = 1 << 1,
  QUALIFIER_CONST = 1 << 2,
  QUALIFIER_IN = 1 << 3,
  QUALIFIER_OUT = 1 << 4,
  QUALIFIER_VARYING = 1 << 5,
  QUALIFIER_FLAT = 1 << 6,
  QUALIFIER_NO_PERSPECTIVE = 1 << 7,
  QUALIFIER_TYPEDEF = 1 << 8,
} Qualifier;

// What comes before the names of a declaration.
typedef struct Specifiers {
  const Type *type;
  int qualifiers;
} Specifiers;

// One name of a declaration, with what follows it.
typedef struct Declarator {
  Name *name;
  const Location *at;
  const Type *type;
  Semantic semantic;
} Declarator;

bool camtex_at_declaration(Front *front);
Specifiers camtex_parse_specifiers(Front *front);
Declarator camtex_parse_declarator(Front *front, Specifiers specifiers);

// Reads any number of `: NAME`. What only says where to put a uniform, such as register(t0), is passed over.
void camtex_parse_semantic(Front *front, Semantic *semantic);

// Reads `= value` if it is there, or else returns NULL. An array with no length gets that of the value. `padded` is as
// for camtex_initialize.
Expr *camtex_parse_initializer(Front *front, Declarator *declarator, bool padded);

// Makes the variable and brings it into scope.
Variable *camtex_declare_variable(Front *front, const Declarator *declarator, int qualifiers, Storage storage,
                                  Expr *initializer);

// Passes over hints such as [unroll(4)].
void camtex_skip_attributes(Front *front);

#endif
