// As much of the type systems of GLSL and HLSL as the translator needs in order to find implicit conversions.
#ifndef CAMTEX_SHADER_TYPE_SYSTEM_H
#define CAMTEX_SHADER_TYPE_SYSTEM_H

#include "shader/span.h"

#include <stdbool.h>

typedef enum GlslType {
  TYPE_UNKNOWN, // the translator leaves an expression of this type alone

  // These are in order of promotion: an operation on two of them gives the later one.
  TYPE_INT, // or bool
  TYPE_FLOAT,
  TYPE_VEC2,
  TYPE_VEC3,
  TYPE_VEC4,
  TYPE_FLOATS, // a matrix, or floats of a shape that is not known

  TYPE_STRUCT,

  // A flag that is combined with one of the above, which is then the type of the elements.
  TYPE_ARRAY = 8,

  // What generic built-in functions return.
  TYPE_OF_ARGUMENTS = 16,      // such as min, which also takes ints
  TYPE_OF_ARGUMENTS_AS_FLOATS, // such as sin
} GlslType;

// What the name of a scalar, vector or square matrix type says.
typedef struct TypeName {
  GlslType type;   // TYPE_UNKNOWN for vectors of ints and bools
  int size;        // how many numbers it holds, or 0 if the name is not such a type
  int matrix_side; // 0 unless it is a matrix
  bool row_major;  // it is an HLSL matrix, whose constructor takes rows where GLSL's takes columns
} TypeName;

// Understands the spellings of both languages, such as vec3, half3, mat4 and float4x4.
TypeName camtex_glsl_parse_type_name(Span name);

// Whether it is a float, or a vector or matrix of floats.
bool camtex_glsl_is_float_type(GlslType type);

// The type with 1 to 4 floats.
GlslType camtex_glsl_vector_type(int components);

// The type of an arithmetic operation on `a` and `b`.
GlslType camtex_glsl_promote(GlslType a, GlslType b);

#endif
