// Directives, statements and declarations, the uniforms and their defaults among them.
#include "base/names.h"
#include "base/text.h"
#include "shader/glsl_parser.h"

#include <math.h>
#include <string.h>

enum { MAX_UNIFORMS = 256, MAX_ARRAY_LENGTH = 1024, MAX_UNIFORM_NUMBERS = 16384 };

static void read_statement(Parser *p);

static bool is_built_in(const Parser *p, const Symbol *symbol) {
  return symbol && symbol - p->symbols < p->built_in_count;
}

// Forgets the variables declared since there were `count` names. Macros and functions outlive them.
static void leave_scope(Parser *p, int count) {
  for (int i = count; i < p->symbol_count; i++) {
    if (p->symbols[i].kind != VARIABLE) p->symbols[count++] = p->symbols[i];
  }
  p->symbol_count = count;
}

static void read_macro(Parser *p) {
  Symbol macro = {.kind = MACRO};
  Span name = p->token;
  int outer = p->symbol_count;
  glsl_next(p);
  if (*name.end == '(') {
    for (; p->kind && !glsl_accept(p, ")"); glsl_next(p)) {
      if (p->kind == TOKEN_NAME) glsl_declare(p, (Symbol){.value = {.span = p->token, .number = NAN}});
    }
  }
  macro.value = glsl_expression(p);
  if (p->kind) macro.value = (Value){.number = NAN};
  for (p->returns = TYPE_UNKNOWN; p->kind;) read_statement(p);
  leave_scope(p, outer);
  macro.value.span = name;
  if (*name.end == '(') macro.value.parameters = 0;
  glsl_declare(p, macro);
}

void glsl_directive(Parser *p) {
  Span hash = p->token;
  int returns = p->returns;
  p->in_directive = true;
  glsl_next(p);
  if (glsl_among(p->token, "version")) {
    glsl_fail(p, hash, "Remove the #version line: camtex writes it, to suit WebGL2 or WebGL1.", NULL);
  } else if (glsl_among(p->token, "include")) {
    const char *end = p->token.end;
    bool known = false;
    for (; *end && *end != '\n'; end++) known |= !strncmp(end, "UnityCG.cginc", 13);
    if (!known) glsl_fail(p, hash, "Only UnityCG.cginc can be included. Paste the code in.", NULL);
    glsl_blank(p, hash.start, end);
  } else if (glsl_accept(p, "define")) {
    read_macro(p);
  } else if (glsl_accept(p, "if elif")) {
    // In GLSL a macro that is not defined is an error here, and in HLSL it is 0.
    for (bool tested = false; p->kind; glsl_next(p)) {
      if (p->kind != TOKEN_NAME) continue;
      bool test = glsl_among(p->token, "defined");
      if (!test && !tested && *p->token.start != '_' && !glsl_find(p, p->token, false)) {
        glsl_wrap(p, p->token, glsl_span("defined"));
      }
      tested = test;
    }
  }
  while (*p->token.end && *p->token.end != '\n') p->token.end++;
  p->in_directive = false;
  p->returns = returns;
}

// Reads numbers, constructors and braces of them, and returns how many numbers they make. Those
// past `room` are not stored.
static int read_numbers(Parser *p, float *numbers, int room) {
  Span first = p->token;
  int count = 0, size;
  int type = glsl_type(first, &size);
  glsl_descend(p);
  if (size) glsl_next(p);
  if (size && glsl_accept(p, "[")) { // vec2[3](...)
    glsl_expression(p);
    glsl_accept(p, "]");
    size = -1;
  }
  if (glsl_accept(p, size ? "(" : "{")) {
    do count += read_numbers(p, numbers + (count < room ? count : 0), room - count);
    while (glsl_accept(p, ",") && p->kind != '}');
    glsl_accept(p, ") }");
    int side = size / 7 + 2;
    if (count == 1 && size > 1 && size <= room) {
      for (; count < size; count++) numbers[count] = type == TYPE_FLOATS && count % (side + 1) ? 0 : *numbers;
    } else if (type == TYPE_FLOATS && *first.start != 'm' && size <= room) { // HLSL's rows
      for (int i = 0; i < size; i++) {
        int across = i % side * side + i / side;
        float number = numbers[i];
        if (across < i) continue;
        numbers[i] = numbers[across];
        numbers[across] = number;
      }
    }
  } else {
    float number = glsl_expression(p).number;
    if (!isfinite(number)) glsl_fail(p, first, "A uniform's default must be made of plain numbers, not %q.", NULL);
    if (room > count++) *numbers = number;
  }
  p->depth--;
  return count;
}

static void refuse_sampler(Parser *p, Span name) {
  char wanted[64];
  text_append(&TEXT_IN(wanted), name.start, name.end - name.start);
  Nearest search = {.wanted = wanted};
  static const char *const samplers[] = {"_MainTex", "_CameraDepthTexture", "_CameraDepthNormalsTexture",
                                         "_CameraMotionVectorsTexture", "_LastCameraDepthTexture"};
  for (int i = 0; i < COUNT_OF(samplers); i++) nearest_name(&search, samplers[i]);
  glsl_fail(p, name, "Nothing can bind the sampler %s. The nearest that camtex binds is %s.", search.best);
}

// Adds a uniform to those that params may set, and takes its initialiser out as its default.
// `length` is that of an array, else 1.
static void read_uniform(Parser *p, Span type, Span name, float length) {
  int size;
  glsl_type(type, &size);
  if (!size) {
    if (!strncmp(type.start, "sampler", 7)) refuse_sampler(p, name);
    glsl_fail(p, name, "No param can set %s. Use numbers, vectors, matrices or arrays of them.", NULL);
    return;
  }
  if (p->failed) return;
  int room = length >= 1 && length <= MAX_ARRAY_LENGTH ? size * (int)length : 0;
  p->uniform_numbers += room;
  if (!room || p->uniform_count == MAX_UNIFORMS || p->uniform_numbers > MAX_UNIFORM_NUMBERS) {
    glsl_fail(
        p, name,
        "%s does not fit: there may be 256 uniforms of 16384 numbers in all, each with a fixed length up to 1024.",
        NULL);
    if (room) p->error->code = CAMTEX_LIMIT;
    return;
  }
  char *copy = glsl_alloc(p, p->pool, (int)(name.end - name.start) + 1, 1);
  float *numbers = glsl_alloc(p, p->pool, room, sizeof(float));
  if (!p->uniforms) p->uniforms = glsl_alloc(p, &p->scratch, MAX_UNIFORMS, sizeof(Param));
  if (p->failed) return;
  memcpy(copy, name.start, name.end - name.start);
  p->uniforms[p->uniform_count++] = (Param){.name = copy, .values = numbers, .count = room, .width = size};

  const char *equals = p->token.start;
  if (!glsl_accept(p, "=")) return;
  bool scalar = p->kind == TOKEN_NUMBER;
  int count = read_numbers(p, numbers, room);
  for (; scalar && count < size; count++) numbers[count] = *numbers;
  if (count > room || count % size || (p->kind != ',' && p->kind != ';')) {
    glsl_fail(p, name, "The default of %s must be numbers or a constructor that fits its type, then a semicolon.",
              NULL);
  }
  glsl_blank(p, equals, p->last_end);
}

static const char *copy_span(Parser *p, Span span) {
  char *copy = glsl_alloc(p, p->pool, (int)(span.end - span.start) + 1, 1);
  return copy ? memcpy(copy, span.start, span.end - span.start) : NULL;
}

// Adds a variable to the GLSL's list. Its declarator, with any brackets, has just been read.
static void add_global(Parser *p, Span type, Span name, bool varying) {
  Global *global = glsl_alloc(p, p->pool, 1, sizeof *global), *last = p->last_global;
  if (p->failed) return;
  *global = (Global){
      .type = copy_span(p, type), .name = copy_span(p, name), .line = last ? last->line : 1, .varying = varying};
  for (const char *c = last ? p->last_global_name : p->text; c < name.start; c++) global->line += *c == '\n';
  const char *bracket = memchr(name.end, '[', p->last_end - name.end);
  if (bracket && p->last_end[-1] == ']') global->length = copy_span(p, (Span){bracket + 1, p->last_end - 1});
  if (last) last->next = global;
  else p->first_global = global;
  p->last_global = global;
  p->last_global_name = name.start;
}

typedef struct Qualified {
  Span name; // of the type
  int type;
  bool uniform, constant, varying, input, plain;
} Qualified;

static Qualified read_qualifiers(Parser *p) {
  Qualified it = {.plain = true};
  for (;; glsl_next(p)) {
    if (glsl_among(p->token, "static inline")) {
      glsl_blank(p, p->token.start, p->token.end);
      it.plain = false;
    } else if (glsl_among(p->token, "uniform const varying attribute in out inout invariant")) {
      it.uniform |= *p->token.start == 'u';
      it.constant |= *p->token.start == 'c';
      it.varying |= glsl_among(p->token, "varying out");
      it.input |= glsl_among(p->token, "attribute in");
      it.plain = false;
    } else if (!glsl_among(p->token, "precision highp mediump lowp")) {
      break;
    }
  }
  int size;
  it.name = p->token;
  it.type = glsl_type(it.name, &size);
  const Symbol *named = glsl_find(p, it.name, false);
  if (named && named->value.type == TYPE_STRUCT) it.type = TYPE_STRUCT;
  return it;
}

// Reads a name and its brackets, and returns the array's length, or 1.
static float read_declarator(Parser *p, Symbol *symbol, int type) {
  symbol->value = (Value){.span = p->token, .type = type, .number = NAN};
  glsl_next(p);
  if (!glsl_accept(p, "[")) return 1;
  symbol->value.type += TYPE_ARRAY;
  float length = glsl_expression(p).number;
  glsl_accept(p, "]");
  return length;
}

// Blanks an HLSL semantic, such as `: SV_Target`.
static void skip_semantic(Parser *p) {
  const char *colon = p->token.start;
  if (!glsl_accept(p, ":") || p->kind != TOKEN_NAME) return;
  glsl_blank(p, colon, p->token.end);
  glsl_next(p);
}

// The token is the first after the opening parenthesis.
static void read_function(Parser *p, Symbol function) {
  int outer = p->symbol_count, outer_scope = p->scope_start, shift = 0;
  const Symbol *old = glsl_find(p, function.value.span, false);
  function.kind = FUNCTION;
  function.renamed = is_built_in(p, old) || (old && old->renamed);
  if (function.renamed) glsl_insert(p, function.value.span.start, glsl_span("user"), '_');
  p->scope_start = outer;
  do {
    Symbol parameter = {0};
    int type = read_qualifiers(p).type;
    if (p->kind != TOKEN_NAME) break;
    glsl_next(p);
    if (p->kind == TOKEN_NAME) {
      read_declarator(p, &parameter, type);
      glsl_declare(p, parameter);
      skip_semantic(p);
      type = parameter.value.type;
    }
    if (shift < 32) function.value.parameters |= (uint32_t)type << shift;
    shift += 4;
  } while (glsl_accept(p, ","));
  p->scope_start = outer_scope;
  glsl_declare(p, function);
  glsl_accept(p, ")");
  skip_semantic(p);
  p->returns = function.value.type;
  read_statement(p);
  leave_scope(p, outer);
}

// Reads a declaration, of fields if `kind` says so, or else an expression.
static void read_declaration(Parser *p, SymbolKind kind) {
  const char *start = p->token.start;
  Qualified it = read_qualifiers(p);
  if (p->kind != TOKEN_NAME || glsl_peek(p) != TOKEN_NAME) {
    do glsl_expression(p);
    while (glsl_accept(p, ","));
    if (!glsl_accept(p, ";") && p->token.start == start) glsl_next(p);
    return;
  }
  glsl_next(p);
  bool global = p->depth == 1 && kind != FIELD && !p->in_directive, kept = false;
  // As in HLSL, a bare global is a uniform. GLSL has such variables too, so go by Unity's naming.
  bool bare = global && it.plain && (*p->token.start == '_' || !strncmp(it.name.start, "sampler", 7));
  for (const char *comma = NULL; p->kind == TOKEN_NAME;) {
    Symbol symbol = {.kind = kind};
    float length = read_declarator(p, &symbol, it.type);
    Span name = symbol.value.span;
    if (glsl_accept(p, "(")) {
      read_function(p, symbol);
      return;
    }
    const Symbol *old = glsl_find(p, name, false);
    bool repeated = global && (it.plain || it.uniform) && is_built_in(p, old) && old->kind == UNIFORM;
    // WebGL1 can neither initialise nor copy a struct that holds an array.
    bool can_copy = it.type != TYPE_STRUCT || *p->token.start == '=';
    bool writable = !(bare || repeated || it.uniform || it.constant || it.input);
    if (global && writable && can_copy && p->text) add_global(p, it.name, name, it.varying);
    if (global && (bare || it.uniform)) {
      symbol.kind = UNIFORM;
      // An effect has no material to take these two from, so there they are params like any other.
      bool settable = repeated ? *p->entry == 'e' && glsl_among(name, "_Color _Cutoff") : p->text != NULL;
      if (settable) read_uniform(p, it.name, name, length);
    }
    if (glsl_accept(p, "=")) {
      Value value = glsl_expression(p);
      glsl_convert(p, value, symbol.value.type);
      if (it.constant) symbol.value.number = value.number;
    }
    skip_semantic(p);
    if (comma && (repeated || !kept)) glsl_blank(p, comma, comma + 1);
    if (repeated) {
      glsl_blank(p, name.start, p->last_end);
    } else {
      glsl_declare(p, symbol);
      kept = true;
    }
    comma = p->token.start;
    if (!glsl_accept(p, ",")) break;
  }
  glsl_accept(p, ";");
  if (!kept) glsl_blank(p, start, p->last_end);
  if (kept && bare) glsl_insert(p, start, glsl_span("uniform"), ' ');
}

static void read_statement(Parser *p) {
  Span first = p->token;
  int outer = p->symbol_count, outer_scope = p->scope_start;
  bool global = !p->depth && !p->in_directive;
  glsl_descend(p);
  if (glsl_among(first, "{ for if while")) {
    p->scope_start = outer;
    if (glsl_accept(p, "{")) {
      while (p->kind && !glsl_accept(p, "}")) read_statement(p);
    } else {
      glsl_next(p);
      glsl_accept(p, "(");
      while (p->kind && !glsl_accept(p, ")")) read_statement(p);
      read_statement(p);
      if (glsl_accept(p, "else")) read_statement(p);
    }
    leave_scope(p, outer);
    p->scope_start = outer_scope;
  } else if (glsl_accept(p, "return")) {
    glsl_convert(p, glsl_expression(p), p->returns);
    glsl_accept(p, ";");
  } else if (glsl_accept(p, "struct")) {
    glsl_declare(p, (Symbol){.value = {.span = p->token, .type = TYPE_STRUCT, .number = NAN}});
    if (p->kind == TOKEN_NAME) glsl_next(p);
    glsl_accept(p, "{");
    while (p->kind && !glsl_accept(p, "}")) read_declaration(p, FIELD);
    read_declaration(p, VARIABLE);
  } else if (glsl_among(first, global ? "; UNITY_DECLARE_DEPTH_TEXTURE" : "[")) {
    // What GLSL has no use for: a spare semicolon, a built-in sampler, or a hint such as [unroll].
    while (p->kind && !glsl_accept(p, "; ]")) glsl_next(p);
    glsl_blank(p, first.start, p->last_end);
    if (!global) read_statement(p);
  } else if (!glsl_accept(p, "do else case")) {
    read_declaration(p, VARIABLE);
  }
  p->depth--;
}

void glsl_read(Parser *p, const char *text) {
  p->token.end = text;
  for (glsl_next(p); p->kind;) read_statement(p);
}
