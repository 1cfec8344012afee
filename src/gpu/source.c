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
static void add_with_varyings_marked(Text *text, const Glsl *glsl) {
  int next = 0;
  const char *start = glsl->text;
  for (int line = 1; *start; line++) {
    size_t length = strcspn(start, "\n");
    text_append(text, start, length);
    text_add(text, "\n");
    start += length + (start[length] != 0);
    for (; next < glsl->varying_count && glsl->varyings[next].line == line; next++) {
      text_add(text, "#define camtex_declared%d\n", next);
    }
  }
}

// The two functions that shaders/user/vertex.glsl blends the code's own varyings with.
static void add_varying_sums(Text *text, const Glsl *glsl) {
  enum { DECLARE, ADD, SET, PART_COUNT };
  static const char *const openings[] = {"", "void camtex_addVaryings(int camtex_corner, float camtex_weight){",
                                         "void camtex_setVaryings(){"};
  for (int part = 0; part < PART_COUNT; part++) {
    text_add(text, "%s\n", openings[part]);
    for (int i = 0; i < glsl->varying_count; i++) {
      const Varying *varying = &glsl->varyings[i];
      const char *length = varying->length ? varying->length : "1", *element = varying->length ? "[camtex_i]" : "";
      text_add(text, "#ifdef camtex_declared%d\n", i);
      if (part == DECLARE) text_add(text, "%s camtex_sum%d[%s];", varying->type, i, length);
      else text_add(text, "for(int camtex_i=0;camtex_i<(%s);camtex_i++)", length);
      if (part == ADD) {
        text_add(
            text,
            "camtex_sum%d[camtex_i]=camtex_corner==0?%s%s*camtex_weight:camtex_sum%d[camtex_i]+%s%s*camtex_weight;", i,
            varying->name, element, i, varying->name, element);
      }
      if (part == SET) text_add(text, "%s%s=camtex_sum%d[camtex_i];", varying->name, element, i);
      text_add(text, "\n#endif\n");
    }
    if (part != DECLARE) text_add(text, "}\n");
  }
}

void source_add_user_code(Text *text, int stage, const UserCode *code) {
  const Glsl *glsl = code->stages[stage];
  if (code->at_corners && !stage) {
    add_with_varyings_marked(text, glsl);
    add_varying_sums(text, glsl);
  } else {
    text_add(text, "%s\n", glsl->text);
  }
  // Firefox sets each varying at the start of main, so main must follow those that the scene declares.
  text_add(text, "#undef main\nvoid main(){camtex_main();}");
}
