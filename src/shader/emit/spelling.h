// How names, types and constants are spelt in GLSL.
//
// A name of the user's gets a prefix, so it can be a word that GLSL reserves, and cannot clash with camtex's own.
//
// Only a variable is ever a GLSL array. Any other array, such as a field, an element or a result, is a *wrapped array*:
// a struct that holds the elements. WebGL1 cannot assign, return or construct an array or a struct that has one, so
// there that struct has a field for each element. In WebGL2, which only lacks arrays of arrays, it has one array.
#ifndef CAMTEX_SHADER_EMIT_SPELLING_H
#define CAMTEX_SHADER_EMIT_SPELLING_H

#include "shader/emit/emitter.h"

const char *camtex_spell_variable(Unit *unit, const Variable *variable);
const char *camtex_spell_function(Unit *unit, const Function *function);
const char *camtex_spell_field(Unit *unit, const Type *owner, const Field *field);

// For an array, its wrapped form. A struct is defined the first time that it is spelt.
const char *camtex_spell_type(Emitter *emitter, const Type *type);
const char *camtex_spell_vector(Emitter *emitter, Scalar scalar, int size);

// `type name`, or for an array `element name[length]`.
const char *camtex_spell_declaration(Emitter *emitter, const Type *type, const char *name);

// The GLSL constructor of a type, for arguments with commas between them.
const char *camtex_spell_constructor(Emitter *emitter, const Type *type, const char *arguments);

// `values` has the type's components, or is NULL for zeros.
const char *camtex_spell_constant(Emitter *emitter, const Type *type, const double *values);

#endif
