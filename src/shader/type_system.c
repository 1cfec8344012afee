// Reads the names of types, and combines types.
#include "shader/type_system.h"

#include <assert.h>
#include <ctype.h>

static const TypeName not_a_type = {.type = TYPE_UNKNOWN, .size = 0};

GlslType camtex_glsl_vector_type(int components) {
  static const GlslType types[] = {[1] = TYPE_FLOAT, [2] = TYPE_VEC2, [3] = TYPE_VEC3, [4] = TYPE_VEC4};
  assert(components >= 1 && components <= 4);
  return types[components];
}

static TypeName scalar_type(Span name) {
  if (camtex_span_is(name, "float half fixed")) return (TypeName){.type = TYPE_FLOAT, .size = 1};
  if (camtex_span_is(name, "int bool")) return (TypeName){.type = TYPE_INT, .size = 1};
  return not_a_type;
}

static TypeName matrix_type(int side, bool row_major) {
  return (TypeName){.type = TYPE_FLOATS, .size = side * side, .matrix_side = side, .row_major = row_major};
}

// name = stem [digit ["x" digit]]
TypeName camtex_glsl_parse_type_name(Span name) {
  Span stem = {.start = name.start, .end = name.start};
  while (stem.end < name.end && !isdigit((unsigned char)*stem.end)) stem.end++;
  const char *suffix = stem.end;
  int suffix_length = (int)(name.end - suffix);
  if (suffix_length == 0) return scalar_type(name);

  int side = suffix[0] - '0';
  if (side < 1 || side > 4) return not_a_type;
  bool of_floats = camtex_span_is(stem, "float half fixed vec");
  if (suffix_length == 1) {
    if (of_floats) return (TypeName){.type = camtex_glsl_vector_type(side), .size = side};
    if (camtex_span_is(stem, "int bool ivec bvec")) return (TypeName){.type = TYPE_UNKNOWN, .size = side};
    if (camtex_span_is(stem, "mat")) return matrix_type(side, false);
  }

  bool is_square = suffix_length == 3 && suffix[1] == 'x' && suffix[2] == suffix[0];
  return of_floats && is_square ? matrix_type(side, true) : not_a_type;
}

bool camtex_glsl_is_float_type(GlslType type) { return type >= TYPE_FLOAT && type <= TYPE_FLOATS; }

GlslType camtex_glsl_promote(GlslType a, GlslType b) {
  GlslType later = a > b ? a : b;
  if (later > TYPE_FLOATS) return TYPE_UNKNOWN; // structs and arrays have no arithmetic
  if (a != TYPE_UNKNOWN && b != TYPE_UNKNOWN) return later;
  // With a float on one side the result is made of floats, but the unknown side may decide its shape.
  return camtex_glsl_is_float_type(later) ? TYPE_FLOATS : TYPE_UNKNOWN;
}
