// The state of the emitter, which writes one stage as GLSL ES 3.00 or 1.00. It starts from the entry point, and writes
// a function, a global or a struct only when something needs it.
//
// Each of these files uses only those before it: emitter, spelling, templates, webgl1, expression, statement, stage.
#ifndef CAMTEX_SHADER_EMIT_EMITTER_H
#define CAMTEX_SHADER_EMIT_EMITTER_H

#include "shader/compiled.h"

#include "shader/front/tree.h"

// What the emitter knows of a struct, variable or function.
typedef enum Mark {
  UNMARKED,
  MARK_PENDING, // a function whose callees are being written, or a global whose initialiser has yet to be
  MARK_WRITTEN,
  MARK_LOOP_INDEX, // of a loop in the one form that WebGL1 has
} Mark;

// A function or a global that the code just written needs.
typedef struct Need {
  const Function *function;
  const Variable *variable;
  const Location *at;
  struct Need *next;
} Need;

// Its owner sets the first group of members, and zeroes the rest.
typedef struct Emitter {
  Unit *unit;
  Stage stage;
  ShaderDevice device;
  bool hlsl;
  bool unpacks_motion;        // MotionVectors is packed, and the code must not notice
  bool declares_main_texture; // whether or not the code reads it
  int id_count;               // more than any id in the tree

  unsigned char *marks; // a Mark for each id
  Need *called, *globals;
  struct Definition *definitions;
  Buffer types, helpers;
  int open_loop_count;

  const Location *at; // of what is being written, for errors
  // While a helper's body is written, this expression has this text.
  const Expr *substituted;
  const char *substitute;

  bool discards, needs_derivatives, needs_texture_lod, needs_frag_depth;
} Emitter;

#define FORMAT(emitter, ...) camtex_unit_format((emitter)->unit, __VA_ARGS__)

// "WebGL1 has no `what`."
_Noreturn void camtex_refuse_on_webgl1(Emitter *emitter, const char *what);

// Writes `before` NAME `after` to `buffer`, unless it has been written already, and returns the name that it was given.
const char *camtex_define_once(Emitter *emitter, Buffer *buffer, const char *before, const char *after);

// A function of the compiler's own. `parameters` has no parentheses, and `body` no braces. Returns its name.
const char *camtex_define_helper(Emitter *emitter, const char *result, const char *parameters, const char *body);

void camtex_add_need(Emitter *emitter, Need **list, Need need);

#endif
