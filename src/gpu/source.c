// A shader is, in this order: the GLSL version, macros for its key, the preludes that the scene's GLSL may use,
// camtex's own code, and the scene's GLSL. That comes last so that its macros can harm nothing.
#include "gpu/source.h"

#include "gpu/corner_source.h"
#include "gpu/step_source.h"
#include "gpu/target_formats.h"
#include "gpu/uniforms.h"
#include "gpu/workarounds.h"
#include "shaders.h"

#include <assert.h>

static void define_if(Text *text, bool condition, const char *macro) {
  if (condition) camtex_text_add(text, "#define %s 1\n", macro);
}

static bool has_user_code(const UserCode *code) { return code->stages[STAGE_VERTEX] || code->stages[STAGE_FRAGMENT]; }

// All shaders are written in GLSL ES 1.00. On WebGL2, macros turn them into 3.00.
static void write_version(Text *text, ShaderStage stage, const ProgramKey *key, const UserCode *code,
                          const Capabilities *caps) {
  if (caps->webgl2) {
    camtex_text_add_string(text, "#version 300 es\n"
                                 "#define WEBGL2 1\n"
                                 "#define attribute in\n"
                                 "#define texture2D texture\n");
    camtex_text_add(text, "#define varying %s\n", stage == STAGE_FRAGMENT ? "in" : "out");
  } else if (stage == STAGE_FRAGMENT) {
    bool several_outputs = key->outputs[1] != TARGET_NONE;
    if (several_outputs) camtex_text_add_string(text, "#extension GL_EXT_draw_buffers : require\n");
    if (has_user_code(code)) {
      camtex_text_add_string(text, "#ifdef GL_OES_standard_derivatives\n"
                                   "#extension GL_OES_standard_derivatives : enable\n"
                                   "#endif\n");
    }
  }
  camtex_text_add_string(text, "precision highp float; precision highp int; precision highp sampler2D;\n");
}

// Each output gets a macro such as OUT_MOTION. Both stages test for it, and the fragment stage assigns to it.
static void write_outputs(Text *text, ShaderStage stage, const ProgramKey *key, const Capabilities *caps) {
  for (int i = 0; i < MAX_COLOR_ATTACHMENTS && key->outputs[i] != TARGET_NONE; i++) {
    const char *macro = camtex_target_output_macro(key->outputs[i]);
    if (!caps->webgl2) {
      camtex_text_add(text, "#define %s gl_FragData[%d]\n", macro, i);
      continue;
    }
    camtex_text_add(text, "#define %s camtex_out%d\n", macro, i);
    bool two_channels = key->outputs[i] == TARGET_MOTION_VECTORS && caps->halves.drawable;
    if (stage == STAGE_FRAGMENT) {
      camtex_text_add(text, "layout(location = %d) out %s %s;\n", i, two_channels ? "vec2" : "vec4", macro);
    }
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
  define_if(text, code->stages[STAGE_VERTEX], "USER_VERTEX");
  define_if(text, code->stages[STAGE_FRAGMENT], "USER_FRAGMENT");

  camtex_text_add(text, "#define CAMTEX_INSTANCE_VECTORS %d\n", INSTANCE_VECTORS);
  camtex_text_add(text, "#define CAMTEX_INSTANCES_PER_ROW %d\n", INSTANCES_PER_ROW);
  if (!caps->webgl2 || key->one_object) {
    // A clipped triangle is of one object, and its corners need the uniforms that other instances would take.
    camtex_text_add(text, "#define CAMTEX_UNIFORM_INSTANCES %d\n", code->at_corners ? 1 : caps->instances_per_draw);
  }
}

static void write_user_preludes(Text *text, ShaderStage stage, const ProgramKey *key, const UserCode *code) {
  define_if(text, code->reversed_z, "UNITY_REVERSED_Z");
  define_if(text, stage == STAGE_VERTEX, "VERTEX_STAGE");
  if (camtex_workarounds.main_after_user_code) camtex_text_add_string(text, "#define main camtex_main\n");
  camtex_text_add_string(text, camtex_shader_user_prelude);
  // These are not in a prelude, where the translator would offer them to fragment code too.
  if (stage == STAGE_VERTEX) {
    camtex_text_add_string(text, "mat4 unity_ObjectToWorld; vec3 camtex_viewPosition, camtex_viewNormal;\n");
  }
  if (key->kind == PROGRAM_SURFACES) camtex_text_add_string(text, camtex_shader_user_material);
}

static void write_vertex_stage(Text *text, const ProgramKey *key, const UserCode *code) {
  if (key->kind == PROGRAM_FULL_SCREEN || key->kind == PROGRAM_STEP) {
    camtex_text_add_string(text, camtex_shader_screen_vert);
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
  if (code->stages[STAGE_VERTEX]) camtex_text_add_string(text, camtex_shader_user_vertex);
}

static void write_fragment_stage(Text *text, const ProgramKey *key, const UserCode *code) {
  if (key->kind == PROGRAM_STEP) {
    camtex_text_add_string(text, code->step_header);
    return;
  }
  // WebGL1 promises 16 uniform vectors, and the light's would take four of them from the scene's GLSL.
  if (!code->stages[STAGE_FRAGMENT]) camtex_text_add_string(text, camtex_shader_light);
  if (key->kind == PROGRAM_FULL_SCREEN) {
    camtex_text_add_string(text, camtex_shader_screen_frag);
    return;
  }
  camtex_text_add_string(text, camtex_shader_varyings);
  camtex_text_add_string(text, camtex_shader_surface_frag);
}

static void write_user_code(Text *text, ShaderStage stage, const UserCode *code) {
  const Glsl *glsl = code->stages[stage];
  if (stage == STAGE_VERTEX && code->at_corners) camtex_corner_source_write(text, glsl);
  else camtex_text_add(text, "%s\n", glsl->text);

  if (camtex_workarounds.main_after_user_code) {
    camtex_text_add_string(text, "#undef main\nvoid main() { camtex_main(); }");
  }
}

int camtex_source_count_lines(const char *text) {
  int lines = 0;
  for (; *text; text++) {
    if (*text == '\n') lines++;
  }
  return lines;
}

int camtex_source_write(Text *text, ShaderStage stage, const ProgramKey *key, const UserCode *code,
                        const Capabilities *caps) {
  assert(text->length == 0);
  assert(!code->at_corners || code->stages[STAGE_VERTEX]);
  bool user_stage = code->stages[stage] != NULL;

  write_version(text, stage, key, code, caps);
  write_outputs(text, stage, key, caps);
  write_macros(text, key, code, caps);
  if (stage == STAGE_FRAGMENT || user_stage) camtex_text_add_string(text, camtex_shader_encoding);
  if (user_stage) write_user_preludes(text, stage, key, code);
  if (stage == STAGE_VERTEX) write_vertex_stage(text, key, code);
  else write_fragment_stage(text, key, code);
  if (user_stage && key->kind == PROGRAM_SURFACES) camtex_step_source_declare(text, code->stages[stage], NULL);

  int lines_before_user_code = camtex_source_count_lines(camtex_text_string(text));
  if (user_stage) write_user_code(text, stage, code);
  return lines_before_user_code;
}
