// The typed tree, which the parser makes and the emitter reads. Every conversion is a node of its own, so the operands
// of a node have exactly the types that it needs. Whatever differs between HLSL and the dialect is settled here, and
// the emitter need not know which it was.
#ifndef CAMTEX_SHADER_FRONT_TREE_H
#define CAMTEX_SHADER_FRONT_TREE_H

#include "shader/front/unit.h"

#include <stdbool.h>

// ---- Types

// In order of promotion: an operation on two of them gives the later one. A half is computed as a float, and differs
// only in which overload it chooses.
typedef enum Scalar { SCALAR_BOOL, SCALAR_INT, SCALAR_UINT, SCALAR_HALF, SCALAR_FLOAT, SCALAR_COUNT } Scalar;

typedef enum TypeKind {
  KIND_VOID,
  KIND_NUMERIC, // a scalar, a vector or a matrix
  KIND_ARRAY,
  KIND_STRUCT,
  KIND_TEXTURE,       // sampler2D and Texture2D alike
  KIND_FLAT_TEXTURE,  // see UNIFORM_FLAT_TEXTURE
  KIND_SAMPLER_STATE, // an int of SamplerFlags
  KIND_BUFFER,        // StructuredBuffer and its like, which can be declared but not used
} TypeKind;

// What the name of an inline SamplerState asks for. With none of these, a texture is sampled in its own way.
typedef enum SamplerFlags {
  SAMPLE_POINT = 1,
  SAMPLE_LINEAR = 2,
  SAMPLE_CLAMP = 4,
  SAMPLE_REPEAT = 8,
  SAMPLE_MIRROR = 16,
  SAMPLE_MIRROR_ONCE = 32,
} SamplerFlags;

// How a value passes from one stage to the next.
typedef struct Semantic {
  const char *name; // in upper case and without its index, or NULL
  int index;
  bool flat, no_perspective;
} Semantic;

typedef struct Field {
  Name *name;
  const struct Type *type;
  Semantic semantic;
  const Location *at;
  int offset;    // the components of the fields before it
  bool is_named; // some expression reads or writes it
  struct Field *next;
} Field;

typedef struct Type {
  TypeKind kind;
  const char *name; // as the source's language spells it
  int components;   // how many scalars it holds
  int depth;        // of the arrays and structs within it

  // A numeric type is `count` vectors of `size` scalars. Indexing a matrix gives one of its vectors, so those are rows
  // in HLSL and columns in the dialect. Either way they are the columns of the GLSL that is emitted.
  Scalar scalar;
  int size; // for a texture, that of the vector that sampling gives
  int count;
  const struct Type *element; // of an array, which has `count` of them

  Field *fields;
  int id;        // of a struct: unique in the unit
  bool verbatim; // camtex's own GLSL uses the struct too, so its names are kept
} Type;

static inline bool type_is_numeric(const Type *type) { return type->kind == KIND_NUMERIC; }
static inline bool type_is_matrix(const Type *type) { return type_is_numeric(type) && type->count > 1; }
static inline bool type_is_scalar(const Type *type) { return type_is_numeric(type) && type->components == 1; }
static inline bool type_is_vector(const Type *type) {
  return type_is_numeric(type) && type->count == 1 && type->size > 1;
}
static inline bool scalar_is_float(Scalar scalar) { return scalar >= SCALAR_HALF; }

// ---- Variables and functions

typedef enum Storage {
  STORAGE_LOCAL, // or a parameter
  STORAGE_STATIC,
  STORAGE_UNIFORM,
  STORAGE_VARYING,
  STORAGE_SHARED, // camtex's own GLSL sets it, or it is one of GLSL's gl_ variables
} Storage;

typedef struct Variable {
  Name *name;
  const Type *type;
  Storage storage;
  const Location *at;
  int id;                   // unique in the unit, and rising in the order of the source
  struct Expr *initializer; // or NULL. For a parameter, its default argument
  Semantic semantic;
  bool read_only;
  bool in, out;  // of a parameter
  bool built_in; // camtex's own source declares it
  int writes;    // how many places assign to it

  // In HLSL a variable that a `for` declares lives on after the loop.
  bool of_loop, loop_ended, used_after_loop;

  struct Variable *next; // the next parameter, or the next global
} Variable;

typedef struct Function {
  Name *name;
  const Type *result;
  Semantic semantic; // of the result
  Variable *parameters;
  struct Stmt *body; // NULL if there is only a prototype
  const Location *at;
  int id;
  bool has_effects;          // it discards or writes to a global, or has no body yet
  struct Function *overload; // an earlier function of the same name
} Function;

// ---- Expressions

typedef enum Operator {
  OP_NEGATE,
  OP_NOT,
  OP_COMPLEMENT,
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_REMAINDER,
  OP_SHIFT_LEFT,
  OP_SHIFT_RIGHT,
  OP_BIT_AND,
  OP_BIT_OR,
  OP_BIT_XOR,
  OP_LESS,
  OP_GREATER,
  OP_LESS_OR_EQUAL,
  OP_GREATER_OR_EQUAL,
  OP_EQUAL,
  OP_NOT_EQUAL,
  OP_AND,
  OP_OR,
  OP_COUNT
} Operator;

typedef enum IntrinsicFlags {
  ONLY_HLSL = 1,
  ONLY_DIALECT = 2,   // camtex's own HLSL can call it too, with camtex_ before its name
  DIFFERENTIATES = 4, // it compares neighbouring pixels
  DISCARDS = 8,
  TAKES_LEVEL = 16, // its last argument ends with a mipmap level
  TAKES_GRADIENTS = 32,
} IntrinsicFlags;

// One overload of some built-in functions. front/intrinsics.c has the table, and explains the notation.
typedef struct Intrinsic {
  const char *names; // in a node, only the one that is called
  const char *signature;
  const char *glsl, *webgl1_glsl;
  int flags;
} Intrinsic;

typedef enum ExprKind {
  EXPR_LITERAL,   // only `constant`
  EXPR_VARIABLE,  // `variable`
  EXPR_FIELD,     // `field` of operand 0
  EXPR_SWIZZLE,   // the components `swizzle` of the vector that is operand 0
  EXPR_INDEX,     // operand 0, an array, matrix or vector, at operand 1
  EXPR_CONVERT,   // a numeric operand to another scalar type, to fewer components, or from a scalar to every component
  EXPR_CONSTRUCT, // a numeric type from its operands' components, or an array or struct from its elements or fields
  EXPR_OPERATOR,  // `op`, by component. The operands have one type, except that arithmetic may have a scalar
  EXPR_EQUALS,    // GLSL's ==, or != by `op`, which gives one bool for two whole values
  EXPR_PRODUCT,   // GLSL's * of a matrix and a vector or another matrix. In HLSL, mul(a, b) has the operands b, a
  EXPR_SELECT,    // operand 0 ? operand 1 : operand 2, by component if the condition is a vector
  EXPR_ASSIGN,    // operand 0 = operand 1
  EXPR_POSTFIX,   // operand 0++, or -- by `op`
  EXPR_COMMA,
  EXPR_CALL,      // `function`, with an operand for each parameter
  EXPR_INTRINSIC, // `intrinsic`
} ExprKind;

typedef struct Expr {
  ExprKind kind;
  const Type *type;
  const Location *at;
  struct Expr **operands;
  int operand_count;

  const double *constant; // all of its components if they are known, or else NULL
  bool has_effects;       // evaluating it may change something, so it must happen exactly once
  bool lazy;              // as in GLSL, &&, || or ?: evaluates only the operands that it needs
  int height;             // of the tree below it

  union {
    Variable *variable;
    const Field *field;
    Operator op;
    unsigned char swizzle[4];
    Function *function;
    const Intrinsic *intrinsic;
  };
} Expr;

// ---- Statements

typedef enum StmtKind {
  STMT_BLOCK,       // the list `body`
  STMT_DECLARATION, // `variable`
  STMT_EXPRESSION,  // `value`
  STMT_IF,          // `value`, `body` and perhaps `otherwise`
  STMT_LOOP,        // for (`start`; `value`; `step`) `body`, where `start` is a list and any of the three may be NULL
  STMT_DO,          // do `body` while (`value`)
  STMT_SWITCH,      // on `value`. The list `body` has its labels
  STMT_CASE,        // `value`, or NULL for the default
  STMT_BREAK,
  STMT_CONTINUE,
  STMT_DISCARD,
  STMT_RETURN, // perhaps `value`
} StmtKind;

typedef struct Stmt {
  StmtKind kind;
  const Location *at;
  Variable *variable;
  Expr *value, *step;
  struct Stmt *start, *body, *otherwise;
  struct Stmt *next;
} Stmt;

// ---- Names in scope

// What a name means: exactly one of the first three is set.
typedef struct Symbol {
  const Type *type;
  Variable *variable;
  Function *function; // the latest of its overloads

  Name *name;
  int scope; // 0 for a global
  bool built_in;
  struct Symbol *hidden;   // what the name meant before
  struct Symbol *previous; // the symbol that was declared before it
} Symbol;

#endif
