// The scene's own code, compiled for a device and ready to go into a program.
#ifndef CAMTEX_GPU_USER_CODE_H
#define CAMTEX_GPU_USER_CODE_H

#include "base/lazy.h"
#include "gpu/capabilities.h"
#include "scene/scene.h"

enum { STAGE_COUNT = FRAGMENT_STAGE + 1 };

// A zeroed one has no code. A program keeps nothing of it, so it can be freed once its programs are made.
typedef struct UserCode {
  Compiled stages[STAGE_COUNT];      // a ShaderLab pass has the same in both
  const char *pointers[STAGE_COUNT]; // to the code in the scene's JSON, for errors
  const LabPass *pass;               // NULL for the dialect
  bool reversed_z;
  bool at_corners; // for a clipped triangle: the vertex code runs at its three corners, and the results are blended
  bool places_vertices; // on an object, the pass's SV_POSITION is used, and not the position that camtex works out
  Pool pool;
} UserCode;

// The GLSL of one stage, or NULL if the scene has no code for it.
static inline const char *user_code_glsl(const UserCode *code, Stage stage) { return code->stages[stage].glsl[stage]; }

// What code is compiled for.
typedef struct CodeSettings {
  const Scene *scene;
  const Names *keywords;
  const Capabilities *caps;
} CodeSettings;

// Each of these three fills in `code`, which has to be freed even after a failure.

// A pass of the ShaderLab file `file`, for an object or for an effect.
SHADERLAB_ONLY bool camtex_user_code_compile_pass(UserCode *code, const Code *file, const LabPass *pass,
                                                  CodeSettings settings, CamtexError *error);
// The stages that a material's shader has in the dialect.
bool camtex_user_code_compile_shader(UserCode *code, const Shader *shader, CodeSettings settings, CamtexError *error);
// The function that a step of an effect in the dialect runs.
bool camtex_user_code_compile_step(UserCode *code, const Effect *effect, const Step *step, CodeSettings settings,
                                   CamtexError *error);

void camtex_user_code_free(UserCode *code);

// Places an error that is already set at a pass of the code that `pointer` leads to. `pass` may be NULL. Returns false.
bool camtex_user_code_fail_at(CamtexError *error, const char *pointer, const LabPass *pass);

#endif
