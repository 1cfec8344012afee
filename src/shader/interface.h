// Collects a GlslInterface while the translator reads the user's source, and answers questions about one afterwards.
#ifndef CAMTEX_SHADER_INTERFACE_H
#define CAMTEX_SHADER_INTERFACE_H

#include "shader/glsl_types.h"
#include "shader/parser.h"
#include "shader/span.h"

#include <stdbool.h>

// ---- For the translator

void camtex_glsl_note_sampler(Parser *parser, Span name);
void camtex_glsl_note_undeclared(Parser *parser, Span name);
void camtex_glsl_note_pass(Parser *parser, Span name, PassFunction pass);

// For a source that mentions DEFAULT_PASS. If a macro defines that function, the translator has not seen its signature,
// so it is taken to be the usual one, and the driver reports any other.
void camtex_glsl_note_default_pass(Parser *parser);

// ---- For its results

bool camtex_name_list_has(const NameList *list, const char *name);

// If `name` ends with TEXEL_SIZE_SUFFIX, the length of the sampler's name before that. Otherwise 0.
int camtex_glsl_texel_size_stem(Span name);

// The pass with this name and number of outputs, or NULL.
const PassFunction *camtex_glsl_find_pass(const Glsl *glsl, const char *name, int output_count);

// Whether the GLSL declares or uses a sampler of this name, or its texel size.
bool camtex_glsl_mentions_sampler(const Glsl *glsl, const char *name);

// GLSL reserves a few everyday names, so the prelude defines each as itself with an underscore after it. The second
// function turns a uniform's name as the driver gives it back into the user's, in place.
bool camtex_glsl_is_respelt(Span name);
void camtex_glsl_restore_spelling(const Glsl *glsl, char *name);

// The samplers that all GLSL has without declaring them. The list ends with NULL.
extern const char *const camtex_built_in_samplers[];

#endif
