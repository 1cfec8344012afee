// Enters declared names in the symbol table, and makes Unity's habits of declaration into valid GLSL.
#include "shader/declarations.h"

#include "shader/edits.h"
#include "shader/expressions.h"
#include "shader/interface.h"
#include "shader/lexer.h"
#include "shader/span.h"
#include "shader/symbols.h"
#include "shader/type_system.h"
#include "shader/uniforms.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// ---- The parts of a declaration

typedef struct QualifiedType {
  Span name;
  GlslType type;
  bool qualified; // by anything other than a precision
  bool uniform, constant, input;
  bool varying; // or, for a parameter, `out`
} QualifiedType;

// Reads the qualifiers, and stops at the name of the type.
static QualifiedType read_qualifiers(Parser *parser) {
  QualifiedType result = {0};
  for (;; camtex_glsl_next_token(parser)) {
    if (camtex_glsl_at(parser, "precision highp mediump lowp")) continue;
    if (!camtex_glsl_at(parser, "static inline uniform const varying attribute in out inout invariant")) break;

    result.qualified = true;
    if (camtex_glsl_at(parser, "uniform")) result.uniform = true;
    if (camtex_glsl_at(parser, "const")) result.constant = true;
    if (camtex_glsl_at(parser, "varying out")) result.varying = true;
    if (camtex_glsl_at(parser, "attribute in")) result.input = true;

    bool is_only_hlsl = camtex_glsl_at(parser, "static inline");
    if (is_only_hlsl) camtex_glsl_blank(parser, parser->token.start, parser->token.end);
  }

  result.name = parser->token;
  const Symbol *symbol = camtex_glsl_find_symbol(parser, result.name);
  bool is_struct = symbol && symbol->value.type == TYPE_STRUCT;
  result.type = is_struct ? TYPE_STRUCT : camtex_glsl_parse_type_name(result.name).type;
  return result;
}

typedef struct Declarator {
  Symbol symbol;
  float length; // of an array, or NAN if that is not a constant; 1 for anything else
} Declarator;

// declarator = name ["[" expression "]"]
static Declarator read_declarator(Parser *parser, SymbolKind kind, GlslType type) {
  assert(glsl_at_name(parser));
  Declarator declarator = {.symbol = {.name = parser->token, .kind = kind, .value = {.type = type, .constant = NAN}},
                           .length = 1};
  camtex_glsl_next_token(parser);

  if (camtex_glsl_accept(parser, "[")) {
    declarator.symbol.value.type |= TYPE_ARRAY;
    declarator.length = camtex_glsl_read_expression(parser).constant;
    camtex_glsl_accept(parser, "]");
  }
  return declarator;
}

// Blanks an HLSL semantic, such as `: SV_Target`, if one comes next.
static void remove_semantic(Parser *parser) {
  const char *colon = parser->token.start;
  if (!camtex_glsl_accept(parser, ":") || !glsl_at_name(parser)) return;
  camtex_glsl_blank(parser, colon, parser->token.end);
  camtex_glsl_next_token(parser);
}

// ---- Functions

// Reads a parameter from the name of its type on, and returns its type. A prototype may leave out the parameter's name.
static GlslType read_parameter(Parser *parser, GlslType type) {
  camtex_glsl_next_token(parser);
  if (!glsl_at_name(parser)) return type;

  Symbol parameter = read_declarator(parser, SYMBOL_VARIABLE, type).symbol;
  camtex_glsl_declare(parser, parameter);
  remove_semantic(parser);
  return parameter.value.type;
}

// `others_are_outputs` is about the parameters after the first.
static void note_pass(Parser *parser, const Symbol *function, int parameter_count, bool others_are_outputs) {
  if (function->value.signature.types[0] != TYPE_VEC2) return;
  PassFunction pass = {.renamed = function->renamed, .returns_output = function->value.type == TYPE_VEC4};
  if (others_are_outputs && (pass.returns_output || function->returns_void))
    pass.output_count = pass.returns_output ? parameter_count : parameter_count - 1;
  camtex_glsl_note_pass(parser, function->name, pass);
}

void camtex_glsl_read_parameters(Parser *parser, Symbol function) {
  const Symbol *earlier = camtex_glsl_find_symbol(parser, function.name);
  function.kind = SYMBOL_FUNCTION;
  function.renamed = camtex_glsl_is_built_in(parser, earlier) || (earlier && earlier->renamed);
  if (function.renamed) camtex_glsl_insert(parser, function.name.start, RENAMED_FUNCTION_PREFIX);

  // The parameters have a scope of their own, but the function belongs to the one around it.
  int outer_scope_start = parser->scope_start;
  parser->scope_start = parser->symbol_count;
  int count = 0;
  bool others_are_outputs = true;
  do {
    QualifiedType declared = read_qualifiers(parser);
    if (!glsl_at_name(parser)) break;
    GlslType type = read_parameter(parser, declared.type);
    if (count > 0 && !(type == TYPE_VEC4 && declared.varying)) others_are_outputs = false;
    if (count < MAX_TYPED_PARAMETERS) function.value.signature.types[count++] = type;
  } while (camtex_glsl_accept(parser, ","));
  parser->scope_start = outer_scope_start;

  note_pass(parser, &function, count, others_are_outputs);
  camtex_glsl_declare(parser, function);
  camtex_glsl_accept(parser, ")");
  remove_semantic(parser);
}

// ---- Variables

// What the variables of one declaration share.
typedef struct Declaration {
  QualifiedType type;
  bool global;
  bool implicit_uniform; // it is a uniform, though it does not say so
} Declaration;

// Lists a writable global in Glsl.globals. Its declarator has just been read.
static void add_global(Parser *parser, const QualifiedType *type, Span name) {
  Global *global = camtex_glsl_alloc(parser, parser->pool, 1, sizeof *global);
  if (parser->failed) return;
  *global = (Global){.type = camtex_glsl_copy_span(parser, type->name),
                     .name = camtex_glsl_copy_span(parser, name),
                     .varying = type->varying};

  const char *end = parser->previous_end;
  const char *bracket = memchr(name.end, '[', end - name.end);
  if (bracket && end[-1] == ']')
    global->length = camtex_glsl_copy_span(parser, (Span){.start = bracket + 1, .end = end - 1});

  // Counting starts from the previous global's line, so that the text is scanned only once.
  Global *previous = parser->last_global;
  global->line = previous ? previous->line : 1;
  for (const char *c = previous ? parser->last_global_name : parser->text; c < name.start; c++)
    if (*c == '\n') global->line++;

  if (previous) previous->next = global;
  else parser->first_global = global;
  parser->last_global = global;
  parser->last_global_name = name.start;
}

// Unity's shaders declare the built-in uniforms that they use, but here the prelude has done so already.
static bool repeats_built_in_uniform(const Parser *parser, const Declaration *declaration, Span name) {
  if (!declaration->global || (declaration->type.qualified && !declaration->type.uniform)) return false;
  const Symbol *earlier = camtex_glsl_find_symbol(parser, name);
  return camtex_glsl_is_built_in(parser, earlier) && earlier->kind == SYMBOL_UNIFORM;
}

// Notes a global variable as a uniform or as a writable global, where it is either.
static void note_global(Parser *parser, const Declaration *declaration, Declarator *declarator, bool repeated) {
  const QualifiedType *type = &declaration->type;
  Span name = declarator->symbol.name;

  if (type->uniform || declaration->implicit_uniform) {
    declarator->symbol.kind = SYMBOL_UNIFORM;
    // An effect has no material to take these two from, so there they are params like any other.
    bool is_effect_param = parser->kind == GLSL_EFFECT && camtex_span_is(name, "_Color _Cutoff");
    if (glsl_in_user_source(parser) && (!repeated || is_effect_param))
      camtex_glsl_read_uniform(parser, type->name, name, declarator->length);
    return;
  }

  // WebGL1 can neither initialise nor copy a struct that holds an array, so only an initialiser shows that a struct is
  // safe to copy.
  bool can_copy = type->type != TYPE_STRUCT || camtex_glsl_at(parser, "=");
  bool writable = !repeated && !type->constant && !type->input;
  if (writable && can_copy && glsl_in_user_source(parser)) add_global(parser, type, name);
}

static void read_variable_initializer(Parser *parser, const Declaration *declaration, Symbol *variable) {
  if (!camtex_glsl_accept(parser, "=")) return;
  Value value = camtex_glsl_read_expression(parser);
  camtex_glsl_convert(parser, value, variable->value.type);
  if (declaration->type.constant) variable->value.constant = value.constant;
}

// Reads the rest of a variable after its declarator. Returns false if it repeats a built-in uniform and was removed.
static bool read_variable(Parser *parser, const Declaration *declaration, Declarator declarator) {
  bool repeated = repeats_built_in_uniform(parser, declaration, declarator.symbol.name);
  if (declaration->global) note_global(parser, declaration, &declarator, repeated);
  read_variable_initializer(parser, declaration, &declarator.symbol);
  remove_semantic(parser);

  if (repeated) camtex_glsl_blank(parser, declarator.symbol.name.start, parser->previous_end);
  else camtex_glsl_declare(parser, declarator.symbol);
  return !repeated;
}

// ---- Declarations

// `start` is where the statement began. If nothing at all could be read, one token is skipped, so that the caller's
// loop moves on.
static void read_expression_statement(Parser *parser, const char *start) {
  camtex_glsl_read_expression_list(parser);
  if (!camtex_glsl_accept(parser, ";") && parser->token.start == start) camtex_glsl_next_token(parser);
}

// In HLSL a global with no qualifier is a uniform. GLSL has ordinary variables that look the same, so this goes by
// Unity's naming. The token is the name of the first variable.
static bool looks_like_uniform(const Parser *parser, const QualifiedType *type) {
  return !type->qualified && (*parser->token.start == '_' || camtex_span_starts_with(type->name, "sampler"));
}

// declaration = qualifiers type (declarator "(" | variable {"," variable} ";")
bool camtex_glsl_read_declaration(Parser *parser, SymbolKind kind, Symbol *function) {
  const char *start = parser->token.start;
  Declaration declaration = {.type = read_qualifiers(parser)};
  if (!glsl_at_name(parser) || !camtex_glsl_name_follows(parser)) {
    read_expression_statement(parser, start);
    return false;
  }
  camtex_glsl_next_token(parser);

  // A depth of 1 is inside a statement of the top level.
  declaration.global = parser->depth == 1 && kind != SYMBOL_FIELD && !parser->in_directive;
  declaration.implicit_uniform = declaration.global && looks_like_uniform(parser, &declaration.type);

  bool any_kept = false;
  const char *comma = NULL; // before the variable that is being read
  while (glsl_at_name(parser)) {
    Declarator declarator = read_declarator(parser, kind, declaration.type.type);
    if (camtex_glsl_accept(parser, "(")) {
      *function = declarator.symbol;
      function->returns_void = camtex_span_is(declaration.type.name, "void");
      return true;
    }

    bool kept = read_variable(parser, &declaration, declarator);
    // A comma stays only if a variable remains on both sides of it.
    if (comma && !(kept && any_kept)) camtex_glsl_blank(parser, comma, comma + 1);
    if (kept) any_kept = true;

    comma = parser->token.start;
    if (!camtex_glsl_accept(parser, ",")) break;
  }
  camtex_glsl_accept(parser, ";");

  if (!any_kept) camtex_glsl_blank(parser, start, parser->previous_end);
  else if (declaration.implicit_uniform) camtex_glsl_insert(parser, start, "uniform ");
  return false;
}
