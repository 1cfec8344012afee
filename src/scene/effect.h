// An image effect: its code, the targets that it draws into, and the steps that draw them. Steps and textures refer to
// targets by name, and the reader has checked that each of those names exists.
#ifndef CAMTEX_SCENE_EFFECT_H
#define CAMTEX_SCENE_EFFECT_H

#include "base/names.h"
#include "scene/code.h"
#include "scene/textures.h"

#include <stdbool.h>

enum { MAX_EFFECTS = 16, MAX_STEPS = 32, MAX_TARGETS = 16, MAX_STEP_OUTPUTS = 4, MAX_KEYWORDS = 16 };

// ---- Targets

// Unity's RenderTextureFormat.
typedef enum TargetFormat {
  FORMAT_ARGB32,
  FORMAT_ARGB_HALF,
  FORMAT_ARGB_FLOAT,
  FORMAT_R_HALF,
  FORMAT_R_FLOAT,
  FORMAT_RG_HALF,
  FORMAT_COUNT
} TargetFormat;

// As a scene spells them. The list ends with NULL.
extern const char *const camtex_target_format_names[FORMAT_COUNT + 1];

// How one channel is stored. Each value is its number of bytes.
typedef enum Precision { PRECISION_BYTE = 1, PRECISION_HALF = 2, PRECISION_FLOAT = 4 } Precision;

typedef struct PixelFormat {
  int channels;
  Precision precision;
} PixelFormat;

PixelFormat camtex_target_pixel_format(TargetFormat format);

typedef struct EffectTarget {
  Identifier name;
  float scale; // of the camera's size
  TargetFormat format;
  Filter filter; // point or bilinear
  bool history;  // it starts a frame as the last one left it, and not as zeros
} EffectTarget;

// The two images of Unity's OnRenderImage(source, destination), which can be named wherever a target can be read or
// written respectively. The numbers stand in place of a target's index.
#define SOURCE_NAME "$source"
#define DESTINATION_NAME "$destination"
enum { EFFECT_SOURCE = -2, EFFECT_DESTINATION = -3 };

// ---- Steps

typedef struct Keywords {
  const Identifier *items;
  int count;
} Keywords;

// What a step can set for itself, and an effect for all of its steps.
typedef struct ShaderInputs {
  Params params;
  Textures textures;
  Keywords keywords;
} ShaderInputs;

// The function that a step in the dialect runs unless it names another.
#define DEFAULT_PASS "effect"

// One Graphics.Blit.
typedef struct Step {
  // In the dialect, a function with `to_count` outputs. In ShaderLab, the Name or the index of a pass, or "" for all.
  Identifier pass;
  bool has_pass; // the scene gives it
  Identifier from;
  Identifier to[MAX_STEP_OUTPUTS]; // all different, and of one scale
  int to_count;
  ShaderInputs inputs;

  // The rest follows from the above and the effect.
  int first_pass, pass_count; // in ShaderLab: the passes of Effect.subshader that it runs, which are all programs
  const Names *keywords;      // its own, its effect's, and those that the Properties turn on
} Step;

// ---- Effects

typedef struct Effect {
  const char *name;
  bool enabled;
  bool before_transparent;
  int render_camera; // a camera that it renders, or NONE. A chain of such cameras has no loop

  bool stock;             // it is one of camtex's own, and its name chose the GLSL
  const char *stock_keys; // as in StockEffect, or NULL
  Code code;
  const SubShader *subshader; // of ShaderLab: the first that camtex can run. NULL for the dialect
  const Names *samplers;      // the names of its targets and of all its `textures`, as DialectCode takes them
  bool may_discard;           // false if its code certainly writes every pixel that it runs for
  const char *compiled_with;  // the samplers, passes and keywords that `declarations` are for, or NULL for new code
  const Declaration *declarations; // over all its steps
  ShaderInputs inputs;

  const EffectTarget *targets;
  Step *steps; // at least one
  int target_count, step_count;
  bool lists_steps; // it has the key `steps`

  // Above 0, and new whenever it gets other code or targets. What its targets hold is valid only for the same serial.
  int serial;
} Effect;

// The index of the target with this name, EFFECT_SOURCE, EFFECT_DESTINATION or NONE.
int camtex_effect_find_target(const Effect *effect, const char *name);

// The name among its targets that is nearest to `wanted`, or NULL if it has none.
const char *camtex_effect_nearest_target(const Effect *effect, const char *wanted);

// The same among its targets and the samplers in all of its `textures`. `search` may have other names already.
const char *camtex_effect_nearest_sampler(const Effect *effect, Nearest *search);

bool camtex_effect_has_history(const Effect *effect);

// What one of the code's own samplers reads in a step. With neither an image nor a target, it was given nothing.
typedef struct SamplerInput {
  const NamedTexture *image; // or NULL
  int target;                // an index, EFFECT_SOURCE or NONE
} SamplerInput;

// The step's textures come first, then the effect's, and then the target of that name.
SamplerInput camtex_effect_sampler_input(const Effect *effect, const Step *step, const char *sampler);

// The effect that `key` stands for: its index in decimal, or its name. Otherwise NONE, and an error of `code` gives the
// nearest name, or says that the name is not unique.
int camtex_effects_find(const Effect *effects, int count, const char *key, CamtexCode code, CamtexError *error);

#endif
