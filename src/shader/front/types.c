#include "shader/front/types.h"

#include "base/text.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

const Type camtex_void_type = {.kind = KIND_VOID, .name = "void"};
const Type camtex_texture_type = {.kind = KIND_TEXTURE, .name = "sampler2D", .size = 4};
const Type camtex_flat_texture_type = {.kind = KIND_FLAT_TEXTURE, .name = "cube, 3D or array texture", .size = 4};
const Type camtex_sampler_state_type = {.kind = KIND_SAMPLER_STATE, .name = "SamplerState", .components = 1};
static const Type buffer_type = {.kind = KIND_BUFFER, .name = "buffer"};

static const char *numeric_name(Front *front, Scalar scalar, int count, int size) {
  static const char *const scalars[] = {"bool", "int", "uint", "half", "float"};
  static const char *const glsl_prefixes[] = {"b", "i", "u", "", ""};
  Unit *unit = front->unit;
  if (count * size == 1) return scalars[scalar];
  if (front->dialect && count == 1) return camtex_unit_format(unit, "%svec%d", glsl_prefixes[scalar], size);
  if (count == 1) return camtex_unit_format(unit, "%s%d", scalars[scalar], size);
  return camtex_unit_format(unit, "%s%dx%d", front->dialect ? "mat" : scalars[scalar], count, size);
}

const Type *camtex_numeric_type(Front *front, Scalar scalar, int count, int size) {
  assert(count >= 1 && count <= 4 && size >= 1 && size <= 4);
  const Type **known = &front->numeric_types[scalar][count - 1][size - 1];
  if (*known) return *known;
  Type *type = UNIT_NEW(front->unit, Type, 1);
  *type = (Type){.kind = KIND_NUMERIC,
                 .name = numeric_name(front, scalar, count, size),
                 .components = count * size,
                 .scalar = scalar,
                 .size = size,
                 .count = count};
  return *known = type;
}

void camtex_check_type(Front *front, const Type *type, const Location *at) {
  if (type_is_matrix(type) && (!scalar_is_float(type->scalar) || type->size == 1)) {
    camtex_unit_fail(front->unit, at, "The type %s is not supported: a matrix has floats, in two to four columns.",
                     type->name);
  }
  if (type->components > MAX_TYPE_COMPONENTS || type->depth > MAX_TYPE_DEPTH) {
    camtex_unit_fail(front->unit, at, "The type %s is too large: the limit is %d numbers, nested up to %d deep.",
                     type->name, MAX_TYPE_COMPONENTS, MAX_TYPE_DEPTH);
  }
}

const Type *camtex_array_type(Front *front, const Type *element, int count, const Location *at) {
  assert(count >= 0 && count <= MAX_ARRAY_ELEMENTS);
  if (element->kind == KIND_VOID || (element->kind == KIND_ARRAY && element->count == 0))
    camtex_unit_fail(front->unit, at, "There cannot be an array of %s.", element->name);
  Type *type = UNIT_NEW(front->unit, Type, 1);
  *type = (Type){.kind = KIND_ARRAY,
                 .name = camtex_unit_format(front->unit, "%s[%.0d]", element->name, count),
                 .components = count * element->components,
                 .depth = element->depth + 1,
                 .count = count,
                 .element = element};
  camtex_check_type(front, type, at);
  return type;
}

// ---- Names

typedef enum Shapes { SCALARS = 1, VECTORS = 2, MATRICES = 4, SQUARE_MATRICES = 8 } Shapes;

static const struct Stem {
  const char *text;
  Scalar scalar;
  enum { IN_BOTH, IN_HLSL, IN_DIALECT } language;
  int shapes;
} stems[] = {
    {"float", SCALAR_FLOAT, IN_BOTH, SCALARS | VECTORS | MATRICES},
    {"half", SCALAR_HALF, IN_BOTH, SCALARS | VECTORS | MATRICES},
    {"fixed", SCALAR_HALF, IN_BOTH, SCALARS | VECTORS | MATRICES},
    {"int", SCALAR_INT, IN_BOTH, SCALARS | VECTORS | MATRICES},
    {"uint", SCALAR_UINT, IN_BOTH, SCALARS | VECTORS | MATRICES},
    {"bool", SCALAR_BOOL, IN_BOTH, SCALARS | VECTORS | MATRICES},
    {"min16float", SCALAR_HALF, IN_HLSL, SCALARS | VECTORS | MATRICES},
    {"min10float", SCALAR_HALF, IN_HLSL, SCALARS | VECTORS | MATRICES},
    {"min16int", SCALAR_INT, IN_HLSL, SCALARS | VECTORS},
    {"min12int", SCALAR_INT, IN_HLSL, SCALARS | VECTORS},
    {"min16uint", SCALAR_UINT, IN_HLSL, SCALARS | VECTORS},
    {"dword", SCALAR_UINT, IN_HLSL, SCALARS},
    {"vec", SCALAR_FLOAT, IN_DIALECT, VECTORS},
    {"ivec", SCALAR_INT, IN_DIALECT, VECTORS},
    {"uvec", SCALAR_UINT, IN_DIALECT, VECTORS},
    {"bvec", SCALAR_BOOL, IN_DIALECT, VECTORS},
    {"mat", SCALAR_FLOAT, IN_DIALECT, MATRICES | SQUARE_MATRICES},
};

static bool is_side(char digit) { return digit >= '1' && digit <= '4'; }

// suffix = [side ["x" side]]
static const Type *type_with_suffix(Front *front, const struct Stem *stem, const char *suffix) {
  // The dialect has one precision, so that `half` and `float` are the same type there, as they are in its GLSL.
  Scalar scalar = front->dialect && stem->scalar == SCALAR_HALF ? SCALAR_FLOAT : stem->scalar;
  if (!*suffix) return stem->shapes & SCALARS ? scalar_type(front, scalar) : NULL;
  if (!is_side(suffix[0])) return NULL;

  int first = suffix[0] - '0';
  if (!suffix[1] && stem->shapes & SQUARE_MATRICES) return camtex_numeric_type(front, scalar, first, first);
  if (!suffix[1]) return stem->shapes & VECTORS ? vector_type(front, scalar, first) : NULL;
  if (suffix[1] != 'x' || !is_side(suffix[2]) || suffix[3] || !(stem->shapes & MATRICES)) return NULL;

  // HLSL names the rows first, but the dialect's matrices are made of columns.
  int second = suffix[2] - '0';
  bool is_swapped = front->dialect && stem->language == IN_BOTH;
  return camtex_numeric_type(front, scalar, is_swapped ? second : first, is_swapped ? first : second);
}

static const Type *other_type_named(const char *name) {
  static const struct {
    const char *names;
    const Type *type;
  } types[] = {
      {"void", &camtex_void_type},
      {"sampler2D sampler2D_half sampler2D_float sampler1D Texture2D Texture2D_half Texture2D_float",
       &camtex_texture_type},
      {"samplerCUBE samplerCUBE_half samplerCUBE_float samplerCube sampler3D sampler3D_half sampler3D_float "
       "sampler2DArray TextureCube TextureCube_half TextureCube_float Texture3D Texture3D_half Texture3D_float "
       "Texture2DArray Texture2DArray_half Texture2DArray_float TextureCubeArray Texture1D",
       &camtex_flat_texture_type},
      {"SamplerState SamplerComparisonState", &camtex_sampler_state_type},
      {"Buffer StructuredBuffer ByteAddressBuffer RWBuffer RWStructuredBuffer RWTexture2D RWTexture3D Texture2DMS "
       "AppendStructuredBuffer",
       &buffer_type},
  };
  for (int i = 0; i < COUNT_OF(types); i++)
    if (camtex_text_is_among(name, types[i].names)) return types[i].type;
  return NULL;
}

const Type *camtex_type_named(Front *front, const Name *name) {
  if (name->symbol) return name->symbol->type;
  for (const struct Stem *stem = stems; stem < stems + COUNT_OF(stems); stem++) {
    if (stem->language == (front->dialect ? IN_HLSL : IN_DIALECT) || *name->text != *stem->text) continue;
    if (text_starts_with(name->text, stem->text)) return type_with_suffix(front, stem, name->text + strlen(stem->text));
  }
  if (front->dialect) return other_type_named(name->text);
  if (strcmp(name->text, "vector") == 0) return vector_type(front, SCALAR_FLOAT, 4);
  if (strcmp(name->text, "matrix") == 0) return camtex_numeric_type(front, SCALAR_FLOAT, 4, 4);
  if (strcmp(name->text, "sampler") == 0) return &camtex_texture_type;
  return other_type_named(name->text);
}

// ---- Comparing

const Type *camtex_indexed_type(Front *front, const Type *type, int *length) {
  *length = type_is_vector(type) ? type->size : type->count;
  if (type_is_vector(type)) return scalar_type(front, type->scalar);
  return type_is_matrix(type) ? vector_type(front, type->scalar, type->size) : type->element;
}

bool camtex_types_equal(const Type *a, const Type *b) {
  if (a->kind != b->kind) return false;
  if (a->kind == KIND_ARRAY) return a->count == b->count && camtex_types_equal(a->element, b->element);
  return a == b || a->kind == KIND_TEXTURE || a->kind == KIND_FLAT_TEXTURE;
}

bool camtex_types_alike(const Type *a, const Type *b) {
  if (a->kind != b->kind || a->count != b->count) return false;
  if (a->kind == KIND_ARRAY) return camtex_types_alike(a->element, b->element);
  if (a->kind == KIND_NUMERIC && scalar_is_float(a->scalar)) return scalar_is_float(b->scalar) && a->size == b->size;
  return camtex_types_equal(a, b);
}
