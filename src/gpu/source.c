// A shader is, in this order: the GLSL version, the scene's compiled code, macros for its key, and camtex's own code,
// which has main. So camtex's macros cannot reach the scene's code, and that has no macros of its own.
#include "gpu/source.h"

#include "base/lazy.h"
#include "gpu/target_formats.h"
#include "gpu/uniforms.h"
#include "shaders.h"

#include <assert.h>

static void define_if(Text *text, bool condition, const char *macro) {
  if (condition) camtex_text_add(text, "#define %s 1\n", macro);
}

static bool has_dialect(const UserCode *code, Stage stage) { return !code->pass && user_code_glsl(code, stage); }

static void write_version(Text *text, Stage stage, const ProgramKey *key, const UserCode *code,
                          const Capabilities *caps) {
  if (caps->webgl2) camtex_text_add_string(text, "#version 300 es\n");
  if (stage == FRAGMENT_STAGE) {
    bool several_outputs = key->outputs[1] != TARGET_NONE;
    if (several_outputs && !caps->webgl2) camtex_text_add_string(text, "#extension GL_EXT_draw_buffers : require\n");
    if (code->stages[stage].extensions) camtex_text_add_string(text, code->stages[stage].extensions);
  }
  camtex_text_add_string(text, "precision highp float; precision highp int; precision highp sampler2D;\n");
}

static void write_user_code(Text *text, Stage stage, const UserCode *code) {
  camtex_text_add(text, "%s\n", user_code_glsl(code, stage));
  if (stage == VERTEX_STAGE && code->at_corners) camtex_text_add(text, "%s\n", code->stages[stage].corner_glsl);
}

// camtex's own shaders are written in GLSL ES 1.00, which these turn into 3.00.
static void write_webgl2_macros(Text *text, Stage stage) {
  camtex_text_add_string(text, "#define WEBGL2 1\n"
                               "#define attribute in\n"
                               "#define texture2D texture\n");
  camtex_text_add(text, "#define varying %s\n", stage == FRAGMENT_STAGE ? "in" : "out");
}

// Each output gets a macro such as OUT_MOTION. Both stages test for it, and the fragment stage assigns to it.
static void write_output(Text *text, Stage stage, const char *macro, int index, const char *type, bool webgl2) {
  if (!webgl2) {
    camtex_text_add(text, "#define %s gl_FragData[%d]\n", macro, index);
    return;
  }
  camtex_text_add(text, "#define %s camtex_out%d\n", macro, index);
  if (stage == FRAGMENT_STAGE) camtex_text_add(text, "layout(location = %d) out %s %s;\n", index, type, macro);
}

static void write_outputs(Text *text, Stage stage, const ProgramKey *key, const Capabilities *caps) {
  static const char *const step_outputs[MAX_STEP_OUTPUTS] = {"OUT_0", "OUT_1", "OUT_2", "OUT_3"};
  for (int i = 0; i < key->output_count; i++) {
    write_output(text, stage, step_outputs[key->first_output + i], i, "vec4", caps->webgl2);
  }
  for (int i = 0; i < MAX_COLOR_ATTACHMENTS && key->outputs[i] != TARGET_NONE; i++) {
    bool two_channels = key->outputs[i] == TARGET_MOTION_VECTORS && caps->halves.drawable;
    write_output(text, stage, camtex_target_output_macro(key->outputs[i]), i, two_channels ? "vec2" : "vec4",
                 caps->webgl2);
  }
}

static void write_macros(Text *text, const ProgramKey *key, const UserCode *code, const Capabilities *caps) {
  define_if(text, key->variant, key->variant);
  define_if(text, key->kind == PROGRAM_SKY, "SKY");
  define_if(text, key->level >= LEVEL_GENERAL, "GENERAL");
  define_if(text, key->level >= LEVEL_CUTOUT, "CUTOUT");
  define_if(text, key->level >= LEVEL_WRAPS, "WRAPS");
  define_if(text, key->one_object, "ONE_OBJECT");
  define_if(text, key->eye_depth_from_w, "EYE_DEPTH_FROM_W");
  define_if(text, !caps->halves.drawable, "MOTION_PACKED");
  define_if(text, code->at_corners, "AT_CORNERS");
  define_if(text, has_dialect(code, VERTEX_STAGE), "USER_VERTEX");
  define_if(text, has_dialect(code, FRAGMENT_STAGE), "USER_FRAGMENT");
  define_if(text, code->pass, "USER_HLSL");
  define_if(text, code->places_vertices, "HLSL_PLACES");
  define_if(text, code->stages[FRAGMENT_STAGE].writes_depth, "HLSL_DEPTH");
  define_if(text, code->stages[VERTEX_STAGE].resets_z, "NUMBERED_CORNERS");
  define_if(text, code->reversed_z, "HLSL_REVERSED_Z");
  define_if(text, code->reversed_z && !caps->clip_control, "REMAP_CLIP_Z");

  camtex_text_add(text, "#define CAMTEX_INSTANCE_VECTORS %d\n", INSTANCE_VECTORS);
  camtex_text_add(text, "#define CAMTEX_INSTANCES_PER_ROW %d\n", INSTANCES_PER_ROW);
  if (!caps->webgl2 || key->one_object || code->pass) {
    // ShaderLab draws one object at a time. So does a clipped triangle, whose corners need the room for other
    // instances.
    bool draws_one = code->at_corners || code->pass;
    camtex_text_add(text, "#define CAMTEX_UNIFORM_INSTANCES %d\n", draws_one ? 1 : caps->instances_per_draw);
  }
}

SHADERLAB_ONLY static const char *lab_vertex_shader(ProgramKind kind) {
  return kind == PROGRAM_STEP ? camtex_shader_user_effect_vert : camtex_shader_user_hlsl_vert;
}

static void write_vertex_stage(Text *text, const ProgramKey *key, const UserCode *code) {
  if (key->kind == PROGRAM_FULL_SCREEN || key->kind == PROGRAM_STEP) {
    camtex_text_add_string(text, code->pass ? lab_vertex_shader(key->kind) : camtex_shader_screen_vert);
    return;
  }
  camtex_text_add_string(text, camtex_shader_varyings);
  camtex_text_add_string(text, camtex_shader_camera);
  if (key->kind == PROGRAM_SKY) {
    camtex_text_add_string(text, camtex_shader_sky_vert);
    return;
  }
  camtex_text_add_string(text, camtex_shader_instance);
  camtex_text_add_string(text, camtex_shader_surface_vert);
  if (has_dialect(code, VERTEX_STAGE)) camtex_text_add_string(text, camtex_shader_user_vertex);
  if (code->pass) camtex_text_add_string(text, lab_vertex_shader(key->kind));
}

static void write_fragment_stage(Text *text, const ProgramKey *key, const UserCode *code) {
  if (key->kind == PROGRAM_STEP) {
    camtex_text_add_string(text, camtex_shader_user_effect_frag);
    return;
  }
  if (!has_dialect(code, FRAGMENT_STAGE)) camtex_text_add_string(text, camtex_shader_encoding);
  // WebGL1 promises 16 uniform vectors, and the light's would take four of them from the scene's code.
  if (!user_code_glsl(code, FRAGMENT_STAGE)) camtex_text_add_string(text, camtex_shader_light);
  if (key->kind == PROGRAM_FULL_SCREEN) {
    camtex_text_add_string(text, camtex_shader_screen_frag);
    return;
  }
  camtex_text_add_string(text, camtex_shader_varyings);
  camtex_text_add_string(text, camtex_shader_surface_frag);
  if (key->variant) camtex_text_add_string(text, camtex_shader_redraw_frag);
  if (key->variant) camtex_text_add_string(text, camtex_shader_occlusion_frag);
}

void camtex_source_write(Text *text, Stage stage, const ProgramKey *key, const UserCode *code,
                         const Capabilities *caps) {
  assert(!code->at_corners || user_code_glsl(code, VERTEX_STAGE));
  write_version(text, stage, key, code, caps);
  if (user_code_glsl(code, stage)) write_user_code(text, stage, code);
  if (caps->webgl2) write_webgl2_macros(text, stage);
  write_outputs(text, stage, key, caps);
  write_macros(text, key, code, caps);
  if (stage == VERTEX_STAGE) write_vertex_stage(text, key, code);
  else write_fragment_stage(text, key, code);
}
