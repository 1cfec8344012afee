#include "code.h"

#include "shaders.h"

#include <string.h>

Variant code_variant;
Compiled compiled;
CamtexError code_error;
static Pool pool;

void forget_code(void) {
  camtex_pool_free(&pool);
  code_variant = (Variant){.device = shader_device_assumed(true)};
}

// Before any test, since the copy of the includes is never freed.
__attribute__((constructor)) static void set_up(void) {
  camtex_includes_install(camtex_shader_includes, strlen(camtex_shader_includes));
  forget_code();
}

static void start_compiling(void) {
  camtex_pool_free(&pool);
  code_error = (CamtexError){0};
}

static Source whole_file(const char *file, const char *text) {
  return (Source){.file = file, .text = text, .line = 1, .column = 1};
}

bool compile_code(DialectCode code, const char *text) {
  start_compiling();
  code.source = whole_file("", text);
  return camtex_compile_dialect(&code, &code_variant, &compiled, &pool, &code_error);
}

bool compile_pass_with(const char *text, const char *include) {
  static const char vertex[] = "#pragma vertex vert\n#pragma fragment frag\n"
                               "float4 vert(float4 p : POSITION) : SV_POSITION { return p; }";
  start_compiling();
  Source blocks[] = {whole_file("vertex.shader", vertex), whole_file("main.shader", text)};
  Source part = whole_file("part.cginc", include);
  HlslCode code = {.blocks = blocks, .block_count = COUNT_OF(blocks)};
  return camtex_pragmas_read(blocks, code.block_count, &code.pragmas, &pool, &code_error) &&
         camtex_compile_hlsl(&code, &(SourceFiles){&part, 1}, &code_variant, &compiled, &pool, &code_error);
}

const Uniform *compiled_uniform(const char *name) {
  for (int i = 0; i < compiled.uniform_count; i++)
    if (strcmp(compiled.uniforms[i].declared.name, name) == 0) return &compiled.uniforms[i];
  return NULL;
}
