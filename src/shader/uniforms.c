// Checks the types and sizes of uniforms, and evaluates their initialisers.
#include "shader/uniforms.h"

#include "base/text.h"
#include "shader/edits.h"
#include "shader/expressions.h"
#include "shader/interface.h"
#include "shader/lexer.h"
#include "shader/type_system.h"

#include <assert.h>
#include <math.h>

enum { MAX_UNIFORMS = 256, MAX_ARRAY_LENGTH = 1024, MAX_UNIFORM_NUMBERS = 16384 };

// ---- Initialisers

// The numbers of an initialiser. Those past `capacity` are counted but not stored.
typedef struct Numbers {
  float *values;
  int capacity, count;
} Numbers;

static void read_initializer(Parser *parser, Numbers *numbers);

static void read_constant(Parser *parser, Span first_token, Numbers *numbers) {
  float constant = camtex_glsl_read_expression(parser).constant;
  if (!isfinite(constant)) {
    camtex_glsl_fail(parser, first_token.start, "A uniform's default must be made of plain numbers, not %s.",
                     camtex_quote(camtex_span_text(first_token).text).text);
  }
  if (numbers->count < numbers->capacity) numbers->values[numbers->count] = constant;
  numbers->count++;
}

// Reads up to and past the closing parenthesis or brace. Braces may have a trailing comma.
static void read_initializer_list(Parser *parser, Numbers *numbers) {
  do {
    read_initializer(parser, numbers);
  } while (camtex_glsl_accept(parser, ",") && !camtex_glsl_at(parser, "}"));
  camtex_glsl_accept(parser, ") }");
}

// A constructor with one argument fills a vector with it, or the diagonal of a matrix.
static void spread_scalar(TypeName type, float *values) {
  for (int i = 1; i < type.size; i++) {
    bool off_diagonal = type.matrix_side > 0 && i / type.matrix_side != i % type.matrix_side;
    values[i] = off_diagonal ? 0 : values[0];
  }
}

static void transpose(float *matrix, int side) {
  for (int row = 0; row < side; row++) {
    for (int column = row + 1; column < side; column++) {
      float swapped = matrix[row * side + column];
      matrix[row * side + column] = matrix[column * side + row];
      matrix[column * side + row] = swapped;
    }
  }
}

static void read_constructor_arguments(Parser *parser, TypeName type, Numbers *numbers) {
  int first = numbers->count;
  read_initializer_list(parser, numbers);
  if (first + type.size > numbers->capacity) return;

  if (numbers->count == first + 1) {
    spread_scalar(type, numbers->values + first);
    numbers->count = first + type.size;
  } else if (type.row_major) {
    transpose(numbers->values + first, type.matrix_side);
  }
}

// initializer = constant | "{" initializers "}" | type ["[" length "]"] "(" initializers ")"
static void read_initializer(Parser *parser, Numbers *numbers) {
  Span first_token = parser->token;
  TypeName type = camtex_glsl_parse_type_name(first_token);
  bool is_constructor = type.size > 0;
  camtex_glsl_enter_nesting(parser);

  if (is_constructor) camtex_glsl_next_token(parser);
  bool is_array = is_constructor && camtex_glsl_accept(parser, "[");
  if (is_array) {
    camtex_glsl_read_expression(parser);
    camtex_glsl_accept(parser, "]");
  }

  if (!camtex_glsl_accept(parser, is_constructor ? "(" : "{")) read_constant(parser, first_token, numbers);
  else if (is_constructor && !is_array) read_constructor_arguments(parser, type, numbers);
  else read_initializer_list(parser, numbers);
  camtex_glsl_leave_nesting(parser);
}

// `numbers` has room for all of the uniform, and `width` is the size of one element.
static void read_default(Parser *parser, Span name, int width, Numbers numbers) {
  const char *equals_sign = parser->token.start;
  if (!camtex_glsl_accept(parser, "=")) return;

  bool is_bare_number = parser->token_kind == TOKEN_NUMBER;
  read_initializer(parser, &numbers);
  if (is_bare_number) { // as in HLSL's `float3 v = 1`, which sets every component
    while (numbers.count < width) numbers.values[numbers.count++] = numbers.values[0];
  }

  if (numbers.count > numbers.capacity || numbers.count % width != 0 || !camtex_glsl_at(parser, ", ;")) {
    camtex_glsl_fail(parser, name.start,
                     "The default of %s must be numbers or a constructor that fits its type, then a semicolon.",
                     camtex_span_text(name).text);
  }
  camtex_glsl_blank(parser, equals_sign, parser->previous_end);
}

// ---- Uniforms

static void read_sampler(Parser *parser, Span type_name, Span name, float length) {
  if (camtex_span_is(type_name, "sampler2D sampler2D_float sampler2D_half") && length == 1) {
    camtex_glsl_note_sampler(parser, name);
  } else {
    camtex_glsl_fail(parser, name.start, "Nothing can bind the sampler %s: it must be a single sampler2D.",
                     camtex_span_text(name).text);
  }
}

static void refuse_size(Parser *parser, Span name, CamtexCode code) {
  assert(!parser->failed);
  camtex_glsl_fail(parser, name.start,
                   "%s does not fit: there may be %d uniforms of %d numbers in all, each with a fixed length up to %d.",
                   camtex_span_text(name).text, MAX_UNIFORMS, MAX_UNIFORM_NUMBERS, MAX_ARRAY_LENGTH);
  parser->error->code = code;
}

void camtex_glsl_read_uniform(Parser *parser, Span type_name, Span name, float length) {
  if (parser->failed) return;
  if (camtex_span_starts_with(type_name, "sampler")) {
    read_sampler(parser, type_name, name, length);
    return;
  }
  int width = camtex_glsl_parse_type_name(type_name).size;
  if (width == 0) {
    camtex_glsl_fail(parser, name.start, "No param can set %s. Use numbers, vectors, matrices or arrays of them.",
                     camtex_span_text(name).text);
    return;
  }

  bool has_fixed_length = length >= 1 && length <= MAX_ARRAY_LENGTH; // false for NAN
  if (!has_fixed_length) {
    refuse_size(parser, name, CAMTEX_SHADER);
    return;
  }
  int count = width * (int)length;
  parser->uniform_numbers += count;
  if (parser->uniform_count == MAX_UNIFORMS || parser->uniform_numbers > MAX_UNIFORM_NUMBERS) {
    refuse_size(parser, name, CAMTEX_LIMIT);
    return;
  }

  const char *copy = camtex_glsl_copy_span(parser, name);
  float *values = camtex_glsl_alloc(parser, parser->pool, count, sizeof *values);
  if (!parser->uniforms) parser->uniforms = camtex_glsl_alloc(parser, &parser->scratch, MAX_UNIFORMS, sizeof(Param));
  if (parser->failed) return;

  parser->uniforms[parser->uniform_count++] = (Param){.name = copy, .values = values, .count = count, .width = width};
  read_default(parser, name, width, (Numbers){.values = values, .capacity = count});
}
