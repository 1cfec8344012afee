#include "shader/glsl.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/glsl_parser.h"
#include "shaders.h"

#include <string.h>

enum { MAX_SOURCE_BYTES = 256 * 1024 };

const StockEffect stock_effects[] = {
    {"fog", shader_effects_fog},
    {"edges", shader_effects_edges},
    {"ssao", shader_effects_ssao},
    {"depthOfField", shader_effects_depthOfField},
    {"motionBlur", shader_effects_motionBlur},
    {"lightPrepass", shader_effects_lightPrepass},
    {NULL, NULL},
};

static void declare_all(Parser *p, const char *names, int type) {
  p->token.end = names;
  for (glsl_next(p); p->kind; glsl_next(p)) glsl_declare(p, (Symbol){.value = {.span = p->token, .type = type}});
}

// The built-in names are learnt from the very files that declare them to the driver.
static void read_built_ins(Parser *p, GlslKind kind) {
  declare_all(p, "min max clamp abs sign", TYPE_LIKE_ARGUMENTS);
  declare_all(p,
              "sin cos tan asin acos atan pow exp exp2 log log2 sqrt inversesqrt floor ceil round trunc fract mod fmod "
              "mix step smoothstep saturate normalize reflect radians degrees dFdx dFdy fwidth",
              TYPE_LIKE_FLOAT_ARGUMENTS);
  glsl_read(
      p, "float length,distance,dot;vec3 cross;vec4 texture,texture2D,gl_FragCoord;mat4 mul,refract,transpose,inverse;"
         "uniform mat4 unity_ObjectToWorld;const int false=0,true=1,gl_MaxFragmentUniformVectors=224;");
  glsl_read(p, shader_encoding);
  glsl_read(p, shader_user_prelude);
  if (kind != GLSL_EFFECT) glsl_read(p, shader_user_material);
  p->scope_start = p->built_in_count = p->symbol_count;
}

static bool write_result(Parser *p, Glsl *glsl) {
  Text text = {0};
  const Insertion *insertion = p->insertions;
  const char *c = p->text;
  do {
    for (int i = 0; i < insertion->closings; i++) text_append(&text, ")", 1);
    for (const struct Opening *opening = insertion++->openings; opening; opening = opening->next) {
      text_append(&text, opening->text.start, opening->text.end - opening->text.start);
      text_append(&text, &opening->last, opening->last != 0);
    }
    text_append(&text, c, 1);
  } while (*c++);
  Param *uniforms = POOL_NEW(p->pool, Param, p->uniform_count);
  glsl->text = uniforms && !text.failed ? pool_string(p->pool, text.data) : NULL;
  text_free(&text);
  if (!glsl->text) return fail_memory(p->error);
  for (int i = 0; i < p->uniform_count; i++) uniforms[i] = p->uniforms[i];
  glsl->defaults = (Params){uniforms, p->uniform_count};
  glsl->globals = p->first_global;
  return true;
}

bool glsl_translate(Glsl *glsl, GlslKind kind, const char *source, Pool *pool, CamtexError *error) {
  static const char *const entries[][2] = {{"effect", "vec4 effect(vec2 uv)"},
                                           {"vert", "void vert(Vertex v, inout Fragment o)"},
                                           {"frag", "vec4 frag(Fragment i)"}};
  size_t length = strlen(source);
  if (length > MAX_SOURCE_BYTES) {
    fail(error, CAMTEX_LIMIT, "The GLSL is longer than the limit of 256 KiB.");
    return fail_at(error, glsl->place);
  }
  Parser parser = {.entry = entries[kind][0], .pool = pool, .error = error}, *p = &parser;
  read_built_ins(p, kind);
  p->insertions = glsl_alloc(p, &p->scratch, (int)length + 1, sizeof(Insertion));
  p->text = glsl_alloc(p, &p->scratch, (int)length + 1, 1);
  if (!p->failed) {
    glsl_clean(p, source);
    glsl_read(p, p->text);
    if (!p->has_entry) glsl_fail(p, (Span){p->text, p->text}, "%sThe GLSL must define %s.", entries[kind][1]);
  }
  bool done = !p->failed && write_result(p, glsl);
  mem_free(p->symbols);
  pool_free(&p->scratch);
  if (done) return true;
  return fail_at(error,
                 error->code == CAMTEX_SHADER ? (Place){glsl->place.pointer, error->line, error->column} : glsl->place);
}

// Whether one is a colour with alpha and the other a colour without.
static bool differ_by_alpha(const Param *uniform, const Param *param) {
  return uniform->count == uniform->width && uniform->count * param->count == 3 * 4 &&
         uniform->count + param->count == 3 + 4;
}

bool glsl_check_param(const Glsl *glsl, const Glsl *other, const Param *param, CamtexError *error) {
  Nearest search = {.wanted = param->name};
  for (; glsl; glsl = other, other = NULL) {
    for (int i = 0; i < glsl->defaults.count; i++) {
      const Param *uniform = &glsl->defaults.items[i];
      nearest_name(&search, uniform->name);
      if (strcmp(uniform->name, param->name) != 0) continue;
      bool array = uniform->count > uniform->width;
      if (array ? param->count <= uniform->count && param->count % uniform->width == 0
                : param->count == uniform->count || differ_by_alpha(uniform, param)) {
        return true;
      }
      return fail(error, CAMTEX_SCENE,
                  array ? "The param %q has %d numbers, but its uniform takes %d each for up to %d elements."
                        : "The param %q has %d numbers, but its uniform takes %d.",
                  param->name, param->count, uniform->width, uniform->count / uniform->width);
    }
  }
  return fail(error, CAMTEX_SCENE,
              search.best ? "The GLSL declares no uniform %q. The nearest is %q."
                          : "The GLSL declares no uniform %q, nor any other.",
              param->name, search.best);
}

int glsl_uniform_values(const Param *uniform, Params params, float *values) {
  const Param *given = uniform;
  for (int i = 0; i < params.count; i++) {
    if (!strcmp(params.items[i].name, uniform->name)) given = &params.items[i];
  }
  for (int i = 0; i < uniform->count; i++)
    values[i] = i < given->count ? given->values[i] : differ_by_alpha(uniform, given);
  return given == uniform ? 0 : given->count < uniform->count ? given->count : uniform->count;
}
