#include "shader/interface.h"

#include "base/text.h"

#include <string.h>

enum {
  MAX_SAMPLERS = 32,
  // Further ones are not noted, so the driver reports them as undeclared, which they are.
  MAX_UNDECLARED = 256,
};

const char *const camtex_built_in_samplers[] = {"_MainTex",
                                                "_CameraDepthTexture",
                                                "_CameraDepthNormalsTexture",
                                                "_CameraMotionVectorsTexture",
                                                "_LastCameraDepthTexture",
                                                NULL};

// Returns false if the list is full and lacks the name.
static bool add_name(Parser *parser, const NameList **list, int limit, Span name) {
  int count = 0;
  for (const NameList *item = *list; item; item = item->next, count++)
    if (camtex_span_equals(camtex_span_of(item->name), name)) return true;
  if (count == limit) return false;

  NameList *item = camtex_glsl_alloc(parser, parser->pool, 1, sizeof *item);
  const char *copy = camtex_glsl_copy_span(parser, name);
  if (parser->failed) return true;
  *item = (NameList){.name = copy, .next = *list};
  *list = item;
  return true;
}

void camtex_glsl_note_sampler(Parser *parser, Span name) {
  if (add_name(parser, &parser->interface.samplers, MAX_SAMPLERS, name)) return;
  camtex_glsl_fail(parser, name.start, "%s is one sampler too many: the limit is %d.", camtex_span_text(name).text,
                   MAX_SAMPLERS);
}

void camtex_glsl_note_undeclared(Parser *parser, Span name) {
  if (glsl_in_user_source(parser)) add_name(parser, &parser->interface.undeclared, MAX_UNDECLARED, name);
}

void camtex_glsl_note_pass(Parser *parser, Span name, PassFunction pass) {
  if (parser->kind != GLSL_EFFECT || !glsl_in_user_source(parser)) return;
  PassFunction *noted = camtex_glsl_alloc(parser, parser->pool, 1, sizeof *noted);
  pass.name = camtex_glsl_copy_span(parser, name);
  if (parser->failed) return;
  pass.next = parser->interface.passes;
  *noted = pass;
  parser->interface.passes = noted;
}

void camtex_glsl_note_default_pass(Parser *parser) {
  for (const PassFunction *pass = parser->interface.passes; pass; pass = pass->next)
    if (strcmp(pass->name, DEFAULT_PASS) == 0 && pass->output_count > 0) return;
  camtex_glsl_note_pass(parser, camtex_span_of(DEFAULT_PASS),
                        (PassFunction){.returns_output = true, .output_count = 1});
}

bool camtex_name_list_has(const NameList *list, const char *name) {
  for (; list; list = list->next)
    if (strcmp(list->name, name) == 0) return true;
  return false;
}

int camtex_glsl_texel_size_stem(Span name) {
  int stem = span_length(name) - (int)strlen(TEXEL_SIZE_SUFFIX);
  if (stem <= 0) return 0;
  return camtex_span_is((Span){.start = name.start + stem, .end = name.end}, TEXEL_SIZE_SUFFIX) ? stem : 0;
}

const PassFunction *camtex_glsl_find_pass(const Glsl *glsl, const char *name, int output_count) {
  for (const PassFunction *pass = glsl->interface.passes; pass; pass = pass->next)
    if (strcmp(pass->name, name) == 0 && pass->output_count == output_count) return pass;
  return NULL;
}

bool camtex_glsl_is_respelt(Span name) { return camtex_span_is(name, "sample filter input output"); }

void camtex_glsl_restore_spelling(const Glsl *glsl, char *name) {
  Span stem = {.start = name, .end = name + strlen(name) - 1};
  if (*name == '\0' || *stem.end != '_' || !camtex_glsl_is_respelt(stem)) return;
  name[span_length(stem)] = '\0';
  if (!camtex_params_find(glsl->defaults, name) && !camtex_glsl_mentions_sampler(glsl, name))
    name[span_length(stem)] = '_';
}

static bool is_texel_size_of(const char *candidate, const char *sampler) {
  return text_starts_with(candidate, sampler) && strcmp(candidate + strlen(sampler), TEXEL_SIZE_SUFFIX) == 0;
}

bool camtex_glsl_mentions_sampler(const Glsl *glsl, const char *name) {
  if (camtex_name_list_has(glsl->interface.samplers, name)) return true;
  for (const NameList *item = glsl->interface.undeclared; item; item = item->next)
    if (strcmp(item->name, name) == 0 || is_texel_size_of(item->name, name)) return true;
  for (int i = 0; i < glsl->defaults.count; i++)
    if (is_texel_size_of(glsl->defaults.items[i].name, name)) return true;
  return false;
}
