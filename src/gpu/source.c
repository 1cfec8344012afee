#include "gpu/source.h"

#include "shaders.h"

#include <string.h>

static void define(Text *text, bool condition, const char *name) {
  if (condition) text_add(text, "#define %s 1\n", name);
}

// Makes GLSL ES 1.00 compile under either version.
static void write_dialect(Text *text, const Capabilities *can, int stage, int outputs, const UserCode *code) {
  static const char *const names[] = {"COLOR", "ALBEDO", "SHADING_NORMAL", "NORMALS", "MOTION", "ID"};
  if (can->webgl2) {
    text_add(text,
             "#version 300 es\n#define WEBGL2 1\n#define attribute in\n#define varying %s\n#define texture2D texture\n",
             stage ? "in" : "out");
  } else if (stage) {
    if (outputs & (outputs - 1)) text_add(text, "#extension GL_EXT_draw_buffers : require\n");
    if (code)
      text_add(text, "#ifdef GL_OES_standard_derivatives\n#extension GL_OES_standard_derivatives : enable\n#endif\n");
  }
  text_add(text, "precision highp float;precision highp int;precision highp sampler2D;\n");
  int count = 0;
  for (int i = 0; i < COUNT_OF(names); i++) {
    if (!(outputs & 1 << i)) continue;
    if (!can->webgl2) {
      text_add(text, "#define OUT_%s gl_FragData[%d]\n", names[i], count++);
      continue;
    }
    text_add(text, "#define OUT_%s camtex_out%d\n", names[i], count);
    int channels = 1 << i == OUT_MOTION && can->half_floats ? 2 : 4;
    if (stage) text_add(text, "layout(location=%d) out vec%d OUT_%s;\n", count, channels, names[i]);
    count++;
  }
}

static void write_preludes(Text *text, int stage, const UserCode *code) {
  define(text, code->reversed_z, "UNITY_REVERSED_Z");
  define(text, !stage, "VERTEX_STAGE");
  text_add(text, "#define main camtex_main\n%s", shader_user_prelude);
  if (!stage) text_add(text, "mat4 unity_ObjectToWorld;vec3 camtex_viewPosition,camtex_viewNormal;\n");
  if (!code->effect) text_add(text, "%s", shader_user_material);
}

void source_write(Text *text, const Capabilities *can, int stage, int variant, const UserCode *code) {
  int level = variant & LEVEL_WRAPS;
  bool sky = variant == PROGRAM_SKY, screen = variant >= PROGRAM_COPY && variant < PROGRAM_SKY;
  write_dialect(text, can, stage, sky ? OUT_MOTION : screen ? OUT_COLOR : variant & (LEVEL_GENERAL - 1), code);
  bool at_corners = code && code->at_corners;
  if (!can->webgl2 || variant & ONE_OBJECT) {
    text_add(text, "#define INSTANCE_VECTORS %d\n", (at_corners ? 1 : can->instances_per_draw) * INSTANCE_VECTORS);
  }
  define(text, sky, "SKY");
  define(text, variant & ONE_OBJECT, "ONE_OBJECT");
  define(text, variant & EYE_DEPTH_FROM_W, "EYE_DEPTH_FROM_W");
  define(text, !can->half_floats, "MOTION_PACKED");
  define(text, level >= LEVEL_GENERAL, "GENERAL");
  define(text, level >= LEVEL_CUTOUT, "CUTOUT");
  define(text, level >= LEVEL_WRAPS, "WRAPS");
  define(text, variant == PROGRAM_LIGHTING, "LIGHTING");
  define(text, variant == PROGRAM_PACK_DEPTH, "PACK_DEPTH");
  define(text, variant == PROGRAM_PACK_MOTION, "PACK_MOTION");
  define(text, at_corners, "AT_CORNERS");
  define(text, code && code->stages[0], "USER_VERTEX");
  define(text, code && code->stages[1], "USER_FRAGMENT");

  bool user = code && code->stages[stage];
  if (stage || user) text_add(text, "%s", shader_encoding);
  if (user) write_preludes(text, stage, code);
  bool lit = screen ? variant == PROGRAM_LIGHTING : !sky && variant & OUT_COLOR;
  if (stage && !user && lit) text_add(text, "%s", shader_light);
  if (screen) {
    text_add(text, "%s", stage ? shader_screen_frag : shader_screen_vert);
  } else if (stage) {
    text_add(text, "%s%s", shader_varyings, shader_surface_frag);
  } else {
    text_add(text, "%s%s%s%s", shader_varyings, shader_camera, sky ? "" : shader_instance,
             sky ? shader_sky_vert : shader_surface_vert);
    if (user) text_add(text, "%s", shader_user_vertex);
  }
}

// Only the driver knows which sides of the code's #if lines count, so a macro is defined after each declaration.
static void add_with_globals_marked(Text *text, const Glsl *glsl) {
  const Global *global = glsl->globals;
  const char *start = glsl->text;
  for (int line = 1, i = 0; *start; line++) {
    size_t length = strcspn(start, "\n");
    text_append(text, start, length);
    text_add(text, "\n");
    start += length + (start[length] != 0);
    for (; global && global->line == line; global = global->next) text_add(text, "#define camtex_declared%d\n", i++);
  }
}

// The functions that shaders/user/vertex.glsl runs a triangle's corners with. Each global gets an array to be kept in:
// a varying for its sum over the corners, any other for its first value. A statement sees one element of the two as
// CAMTEX_OWN and CAMTEX_KEPT.
static const struct {
  const char *head;
  bool for_varyings;
  const char *statement;
} CORNER_FUNCTIONS[] = {
    {"camtex_resetGlobals(int camtex_corner)", false,
     "if (camtex_corner == 0) CAMTEX_KEPT = CAMTEX_OWN; else CAMTEX_OWN = CAMTEX_KEPT;"},
    {"camtex_addVaryings(int camtex_corner, float camtex_weight)", true,
     "CAMTEX_KEPT = camtex_corner == 0 ? CAMTEX_OWN * camtex_weight : CAMTEX_KEPT + CAMTEX_OWN * camtex_weight;"},
    {"camtex_setVaryings()", true, "CAMTEX_OWN = CAMTEX_KEPT;"},
};

static void add_for_each_element(Text *text, const Global *global, int index, const char *statement) {
  text_add(text, "#ifdef camtex_declared%d\n#define CAMTEX_KEPT camtex_kept%d[camtex_i]\n", index, index);
  text_add(text, "#define CAMTEX_OWN %s%s\n", global->name, global->length ? "[camtex_i]" : "");
  text_add(text, "for (int camtex_i = 0; camtex_i < (%s); camtex_i++) { %s }\n", global->length ? global->length : "1",
           statement);
  text_add(text, "#undef CAMTEX_OWN\n#undef CAMTEX_KEPT\n#endif\n");
}

static void add_corner_functions(Text *text, const Glsl *glsl) {
  int index = 0;
  for (const Global *global = glsl->globals; global; global = global->next, index++) {
    text_add(text, "#ifdef camtex_declared%d\n%s camtex_kept%d[%s];\n#endif\n", index, global->type, index,
             global->length ? global->length : "1");
  }
  for (int i = 0; i < COUNT_OF(CORNER_FUNCTIONS); i++) {
    text_add(text, "void %s {\n", CORNER_FUNCTIONS[i].head);
    index = 0;
    for (const Global *global = glsl->globals; global; global = global->next, index++) {
      if (global->varying != CORNER_FUNCTIONS[i].for_varyings) continue;
      add_for_each_element(text, global, index, CORNER_FUNCTIONS[i].statement);
    }
    text_add(text, "}\n");
  }
}

void source_add_user_code(Text *text, int stage, const UserCode *code) {
  const Glsl *glsl = code->stages[stage];
  if (code->at_corners && !stage) {
    add_with_globals_marked(text, glsl);
    add_corner_functions(text, glsl);
  } else {
    text_add(text, "%s\n", glsl->text);
  }
  // Firefox sets each varying at the start of main, so main must follow those that the scene declares.
  text_add(text, "#undef main\nvoid main(){camtex_main();}");
}
