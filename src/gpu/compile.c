#include "gpu/compile.h"

#include "gpu/attributes.h"
#include "gpu/source.h"
#include "gpu/webgl.h"

#include <ctype.h>
#include <string.h>

enum { LOG_BYTES = 500 };

// Browsers write "ERROR: 0:LINE: cause", with a line of GLSL that the user has never seen. Any other log is all cause.
// This cuts the log at the end of the cause's line.
static const char *first_cause(char *log) {
  static const char prefix[] = "ERROR: 0:";
  char *cause = strstr(log, prefix);
  if (cause) cause += strlen(prefix) + strspn(cause + strlen(prefix), "0123456789: ");
  else cause = log;
  cause[strcspn(cause, "\n")] = '\0';
  return cause;
}

// camtex's compiler has checked the code, so what a driver refuses is nearly always over one of its limits.
static const char *explain_refusal(const char *cause) {
  static const struct {
    const char *words, *sentence;
  } causes[] = {
      {"sampler", "The shader samples more textures than this device allows"},
      {"texture_image_units", "The shader samples more textures than this device allows"},
      {"varying", "The shader's stages have varyings that do not match, or more than this device allows"},
      {"uniform", "The shader has uniforms that do not match, or more than this device allows"},
  };
  char lower[LOG_BYTES] = "";
  for (int i = 0; cause[i]; i++) lower[i] = (char)tolower((unsigned char)cause[i]);
  for (int i = 0; i < COUNT_OF(causes); i++) {
    if (strstr(lower, causes[i].words)) return causes[i].sentence;
  }
  return "The shader does not compile on this device";
}

// `pointer` is NULL if the fault lies in none of the scene's code.
static void fail_compile(CamtexError *error, char *log, const char *pointer, const LabPass *pass) {
  const char *cause = first_cause(log);
  if (!pointer) {
    camtex_fail(error, CAMTEX_UNSUPPORTED, "This device cannot compile camtex's shaders: %s", cause);
    return;
  }
  camtex_fail(error, CAMTEX_SHADER, "%s. Its driver says: %s", explain_refusal(cause), cause);
  camtex_user_code_fail_at(error, pointer, pass);
}

// Reports the first stage that did not compile. If both did, it is the link itself that failed.
static void fail_link(GLuint program, const GLuint shaders[STAGE_COUNT], const UserCode *code, CamtexError *error) {
  char log[LOG_BYTES] = "";
  for (int stage = 0; stage < STAGE_COUNT; stage++) {
    glGetShaderInfoLog(shaders[stage], sizeof log, NULL, log);
    if (!strstr(log, "ERROR")) continue;
    fail_compile(error, log, code->pointers[stage], code->pass);
    return;
  }
  glGetProgramInfoLog(program, sizeof log, NULL, log);
  fail_compile(error, log, code->pointers[code->pointers[FRAGMENT_STAGE] ? FRAGMENT_STAGE : VERTEX_STAGE], code->pass);
}

static bool compile_stage(GLuint *shader, Stage stage, const ProgramKey *key, const UserCode *code,
                          const Capabilities *caps, CamtexError *error) {
  Text source = {0};
  camtex_source_write(&source, stage, key, code, caps);
  if (source.failed) {
    camtex_text_free(&source);
    return camtex_fail_memory(error);
  }

  const char *text = source.data;
  *shader = glCreateShader(stage == VERTEX_STAGE ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
  glShaderSource(*shader, 1, &text, NULL);
  glCompileShader(*shader);
  camtex_text_free(&source);
  return true;
}

// Each query of a status waits for the driver, so the stages' status is not asked for unless the link fails.
static bool link_stages(GLuint program, const GLuint shaders[STAGE_COUNT], const UserCode *code, CamtexError *error) {
  for (int stage = 0; stage < STAGE_COUNT; stage++) glAttachShader(program, shaders[stage]);
  camtex_attributes_bind_locations(program);
  glLinkProgram(program);

  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (!linked) fail_link(program, shaders, code, error);
  return linked;
}

GLuint camtex_compile_program(const ProgramKey *key, const UserCode *code, const Capabilities *caps,
                              CamtexError *error) {
  // A lost context makes no objects, and Emscripten's glCreateProgram throws if it gets none.
  if (camtex_webgl_context_lost()) {
    camtex_fail(error, CAMTEX_CONTEXT_LOST, "The WebGL context is lost.");
    return 0;
  }
  GLuint program = glCreateProgram();
  GLuint shaders[STAGE_COUNT] = {0};
  bool linked = compile_stage(&shaders[VERTEX_STAGE], VERTEX_STAGE, key, code, caps, error) &&
                compile_stage(&shaders[FRAGMENT_STAGE], FRAGMENT_STAGE, key, code, caps, error) &&
                link_stages(program, shaders, code, error);

  for (int stage = 0; stage < STAGE_COUNT; stage++) glDeleteShader(shaders[stage]);
  if (linked) return program;
  glDeleteProgram(program);
  return 0;
}
