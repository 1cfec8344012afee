// Runs the translator over the preludes and then over the user's source.
#include "shader/glsl.h"

#include "base/text.h"
#include "shader/directives.h"
#include "shader/edits.h"
#include "shader/interface.h"
#include "shader/lexer.h"
#include "shader/parser.h"
#include "shader/statements.h"
#include "shader/symbols.h"
#include "shaders.h"

#include <assert.h>
#include <string.h>

// The function that each kind of GLSL must define.
static const struct EntryPoint {
  const char *name, *signature;
} entry_points[] = {
    [GLSL_EFFECT] = {.name = DEFAULT_PASS, .signature = "vec4 effect(vec2 uv)"},
    [GLSL_VERTEX] = {.name = "vert", .signature = "void vert(Vertex v, inout Fragment o)"},
    [GLSL_FRAGMENT] = {.name = "frag", .signature = "vec4 frag(Fragment i)"},
};

// Built-in functions whose result has the type of their arguments. Only the first group also takes ints.
static const char generic_functions[] = "min max clamp abs sign";
static const char generic_float_functions[] =
    "sin cos tan asin acos atan pow exp exp2 log log2 sqrt inversesqrt floor ceil round trunc fract mod fmod "
    "mix step smoothstep saturate normalize reflect radians degrees dFdx dFdy fwidth";

// Other names that the preludes do not declare, or whose declarations there would give the wrong type. Only the type of
// a function's result matters here, so each is declared as a variable. `mat4` stands for floats of any shape.
static const char other_built_ins[] = "float length, distance, dot;"
                                      "vec3 cross;"
                                      "vec4 texture, texture2D, gl_FragCoord;"
                                      "mat4 mul, refract, transpose, inverse;"
                                      "uniform mat4 unity_ObjectToWorld;"
                                      "const int false = 0, true = 1, gl_MaxFragmentUniformVectors = 224;";

static void declare_names(Parser *parser, const char *names, GlslType type) {
  for (camtex_glsl_start_reading(parser, names); !glsl_at_end(parser); camtex_glsl_next_token(parser))
    camtex_glsl_declare(parser, (Symbol){.name = parser->token, .value = {.type = type}});
}

// The translator learns the built-in names from the same files that declare them to the driver.
static void read_built_ins(Parser *parser) {
  declare_names(parser, generic_functions, TYPE_OF_ARGUMENTS);
  declare_names(parser, generic_float_functions, TYPE_OF_ARGUMENTS_AS_FLOATS);
  camtex_glsl_read_statements(parser, other_built_ins);
  camtex_glsl_read_statements(parser, camtex_shader_encoding);
  camtex_glsl_read_statements(parser, camtex_shader_user_prelude);
  if (parser->kind != GLSL_EFFECT) camtex_glsl_read_statements(parser, camtex_shader_user_material);

  parser->built_in_count = parser->symbol_count;
  parser->scope_start = parser->symbol_count;
}

static void read_source(Parser *parser, const char *source) {
  size_t size = strlen(source) + 1;
  parser->insertions = camtex_glsl_alloc(parser, &parser->scratch, size, sizeof(Insertion));
  parser->text = camtex_glsl_alloc(parser, &parser->scratch, size, 1);
  if (parser->failed) return;

  camtex_glsl_strip_comments(parser, source);
  camtex_glsl_read_statements(parser, parser->text);
  if (parser->has_entry_point) camtex_glsl_note_default_pass(parser);
  // An effect's steps may name other functions.
  if (!parser->has_entry_point && !parser->interface.passes)
    camtex_glsl_fail(parser, parser->text, "The GLSL must define %s.", entry_points[parser->kind].signature);
}

static bool store_result(Parser *parser, Glsl *glsl) {
  Text text = {0};
  camtex_glsl_write_edited_text(parser, &text);
  const char *translated = text.failed ? NULL : camtex_pool_string(parser->pool, camtex_text_string(&text));
  camtex_text_free(&text);
  Param *uniforms = POOL_NEW(parser->pool, Param, parser->uniform_count);
  if (!translated || !uniforms) return camtex_fail_memory(parser->error);

  for (int i = 0; i < parser->uniform_count; i++) uniforms[i] = parser->uniforms[i];
  glsl->text = translated;
  glsl->defaults = (Params){.items = uniforms, .count = parser->uniform_count};
  glsl->globals = parser->first_global;
  glsl->interface = parser->interface;
  glsl->may_discard = strstr(translated, "discard") || strstr(translated, "clip");
  return true;
}

// A `shader` error has its line and column in the GLSL. Any other error has those of the GLSL's place in the scene.
static bool place_error(const Glsl *glsl, CamtexError *error) {
  if (error->code != CAMTEX_SHADER) return camtex_fail_at(error, glsl->place);
  return camtex_fail_at(error, (Place){.pointer = glsl->place.pointer, .line = error->line, .column = error->column});
}

bool camtex_glsl_translate(Glsl *glsl, GlslKind kind, const char *source, Pool *pool, CamtexError *error) {
  assert((int)kind < COUNT_OF(entry_points));
  if (strlen(source) > MAX_GLSL_BYTES) {
    camtex_fail(error, CAMTEX_LIMIT, "The GLSL is longer than the limit of %d KiB.", MAX_GLSL_BYTES / 1024);
    return place_error(glsl, error);
  }

  Parser parser = {.kind = kind,
                   .entry_point = entry_points[kind].name,
                   .read_directive = camtex_glsl_read_directive,
                   .pool = pool,
                   .error = error};
  read_built_ins(&parser);
  read_source(&parser, source);
  bool ok = !parser.failed && store_result(&parser, glsl);

  camtex_mem_free(parser.symbols);
  camtex_pool_free(&parser.scratch);
  return ok || place_error(glsl, error);
}
