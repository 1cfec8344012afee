#include "gpu/compile.h"

#include "gpu/attributes.h"
#include "gpu/source.h"
#include "gpu/webgl.h"

#include <stdlib.h>
#include <string.h>

enum { LOG_BYTES = 600 };

typedef struct CompiledStage {
  GLuint shader;
  const Glsl *user_code; // or NULL
  int lines_before_user_code;
} CompiledStage;

// The first error of a driver's log.
typedef struct LoggedError {
  int line; // in the whole shader; 0 if the log gives none
  const char *cause;
} LoggedError;

// Browsers write "ERROR: 0:LINE: cause". Any other log is all cause. This cuts the log at the end of the cause's line.
static LoggedError parse_log(char *log) {
  static const char prefix[] = "ERROR: 0:";
  char *cause = log;
  int line = 0;
  char *found = strstr(log, prefix);
  if (found) {
    line = (int)strtol(found + strlen(prefix), &cause, 10);
    cause += strspn(cause, ": ");
  }
  cause[strcspn(cause, "\n")] = '\0';
  return (LoggedError){.line = line, .cause = cause};
}

// `line` is counted from the start of the user's GLSL. A line in camtex's code before that becomes 0, for unknown, and
// a line in the code after it becomes the user's last.
static void fail_compile(CamtexError *error, const char *cause, const Glsl *user_code, int line) {
  if (!user_code) {
    camtex_fail(error, CAMTEX_UNSUPPORTED, "This device cannot compile camtex's shaders: %s", cause);
    return;
  }
  int last_line = camtex_source_count_lines(user_code->text) + 1;
  if (line < 0) line = 0;
  if (line > last_line) line = last_line;
  camtex_fail(error, CAMTEX_SHADER, "The GLSL does not compile: %s", cause);
  camtex_fail_at(error, (Place){.pointer = user_code->place.pointer, .line = line});
}

// Reports the first stage that did not compile. If both did, it is the link itself that failed.
static void fail_link(GLuint program, const CompiledStage stages[STAGE_COUNT], CamtexError *error) {
  char log[LOG_BYTES] = "";
  for (ShaderStage stage = 0; stage < STAGE_COUNT; stage++) {
    glGetShaderInfoLog(stages[stage].shader, sizeof log, NULL, log);
    if (!strstr(log, "ERROR")) continue;
    LoggedError logged = parse_log(log);
    fail_compile(error, logged.cause, stages[stage].user_code, logged.line - stages[stage].lines_before_user_code);
    return;
  }
  const Glsl *fragment = stages[STAGE_FRAGMENT].user_code;
  glGetProgramInfoLog(program, sizeof log, NULL, log);
  fail_compile(error, parse_log(log).cause, fragment ? fragment : stages[STAGE_VERTEX].user_code, 0);
}

static bool compile_stage(CompiledStage *compiled, ShaderStage stage, const ProgramKey *key, const UserCode *code,
                          const Capabilities *caps, CamtexError *error) {
  Text source = {0};
  compiled->user_code = code->stages[stage];
  compiled->lines_before_user_code = camtex_source_write(&source, stage, key, code, caps);
  if (source.failed) {
    camtex_text_free(&source);
    return camtex_fail_memory(error);
  }

  const char *text = source.data;
  compiled->shader = glCreateShader(stage == STAGE_VERTEX ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
  glShaderSource(compiled->shader, 1, &text, NULL);
  glCompileShader(compiled->shader);
  camtex_text_free(&source);
  return true;
}

// Each query of a status waits for the driver, so the stages' status is not asked for unless the link fails.
static bool link_stages(GLuint program, const CompiledStage stages[STAGE_COUNT], CamtexError *error) {
  for (ShaderStage stage = 0; stage < STAGE_COUNT; stage++) glAttachShader(program, stages[stage].shader);
  camtex_attributes_bind_locations(program);
  glLinkProgram(program);

  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (!linked) fail_link(program, stages, error);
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
  CompiledStage stages[STAGE_COUNT] = {0};
  bool linked = compile_stage(&stages[STAGE_VERTEX], STAGE_VERTEX, key, code, caps, error) &&
                compile_stage(&stages[STAGE_FRAGMENT], STAGE_FRAGMENT, key, code, caps, error) &&
                link_stages(program, stages, error);

  for (ShaderStage stage = 0; stage < STAGE_COUNT; stage++) glDeleteShader(stages[stage].shader);
  if (linked) return program;
  glDeleteProgram(program);
  return 0;
}
