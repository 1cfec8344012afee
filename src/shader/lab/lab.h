// A parsed ShaderLab file. Its programs are still text, which shader/compiler.h takes.
#ifndef CAMTEX_SHADER_LAB_LAB_H
#define CAMTEX_SHADER_LAB_LAB_H

#include "base/error.h"
#include "base/lazy.h"
#include "base/text.h"
#include "shader/compiler.h"
#include "shader/lab/state.h"
#include "shader/params.h"
#include "shader/source.h"

#include <stdbool.h>

// ---- Properties

typedef enum PropertyType {
  PROPERTY_FLOAT, // also Int
  PROPERTY_RANGE,
  PROPERTY_COLOR,
  PROPERTY_VECTOR,
  PROPERTY_TEXTURE, // of any dimension
} PropertyType;

// What a texture reads when it is given none.
typedef enum DefaultTexture { DEFAULT_GRAY, DEFAULT_WHITE, DEFAULT_BLACK, DEFAULT_BUMP, DEFAULT_RED } DefaultTexture;

// Such as [KeywordEnum(None, Add)].
typedef struct PropertyAttribute {
  const char *name;
  const Names *arguments; // in order, without the spaces around them
  const struct PropertyAttribute *next;
} PropertyAttribute;

typedef struct Property {
  const char *name;
  PropertyType type;
  float value[4]; // its default. A number has only the first, and a texture has the colour of `texture`
  float range[2]; // only for PROPERTY_RANGE. It bounds a slider, and not a param
  DefaultTexture texture;
  const PropertyAttribute *attributes;
} Property;

// ---- Passes

typedef struct Tag {
  const char *key, *value;
  int line; // in a ShaderLab file, else 0
} Tag;

typedef enum LabPassKind {
  LAB_PROGRAM, // a Pass, or one that a surface shader generates
  LAB_GRAB,    // a GrabPass
  LAB_USE,     // a UsePass. In a checked scene, the pass that it names has taken its place, unless that is built in
} LabPassKind;

typedef enum LightMode {
  LIGHT_MODE_ALWAYS, // also with no LightMode tag
  LIGHT_MODE_FORWARD_BASE,
  LIGHT_MODE_VERTEX,
  LIGHT_MODE_SHADOW_CASTER,
  LIGHT_MODE_DEFERRED,
  LIGHT_MODE_FORWARD_ADD,
  LIGHT_MODE_OTHER, // Meta and the like
} LightMode;

#define DEFAULT_GRAB_TEXTURE "_GrabTexture"

typedef struct LabPass {
  LabPassKind kind;
  const char *name; // its Name, or NULL
  LightMode light_mode;
  const char *file; // where it stands
  int line, column;

  HlslCode code; // these two are only for LAB_PROGRAM
  LabState state;
  bool has_stencil; // a Stencil block applies to it

  const char *grab_texture; // of a LAB_GRAB that names one. With NULL it fills DEFAULT_GRAB_TEXTURE for each object
  const char *used;         // of a LAB_USE: "Shader/Name/PASS"

  const char *refusal; // why camtex cannot run it, or NULL. `line` and `column` are then those of the cause
} LabPass;

// The sampler that a LAB_GRAB fills.
static inline const char *lab_grab_texture(const LabPass *grab) {
  return grab->grab_texture ? grab->grab_texture : DEFAULT_GRAB_TEXTURE;
}

typedef struct SubShader {
  const Tag *tags; // with those of its Category
  int tag_count;
  LabPass *passes;
  int pass_count;
  bool has_deferred_pass; // written, or one that Unity would generate for its surface shader
  Tag misplaced_tag;      // a Queue or RenderType that only a Pass has, where it does nothing. Its key is NULL for none
  int line, column;
} SubShader;

typedef struct ShaderLab {
  const char *name; // as in `Shader "Custom/Water"`
  const char *file; // as in Source
  const Property *properties;
  int property_count;
  SubShader *subshaders;
  int subshader_count;
  const char *fallback; // or NULL
  int fallback_line;
} ShaderLab;

// The property with this name, or NULL. `lab` may be NULL.
const Property *camtex_lab_find_property(const ShaderLab *lab, const char *name);

// The tag with this key in any letter case, or NULL.
const Tag *camtex_tags_find(const Tag *tags, int count, const char *key);

// A line of a file as a message shows it: "Water.shader:12", or "line 12" for text that stands in the scene.
SHADERLAB_ONLY Quoted camtex_lab_line_text(const char *file, int line);

// The state of a pass of `lab`. A `[_Property]` is looked for in `overrides`, then in `params`, and then among the
// Properties. A number that its command does not have gives the command's default.
SHADERLAB_ONLY PassState camtex_lab_pass_state(const ShaderLab *lab, const LabPass *pass, Params params,
                                               Params overrides);

// Fails with a `scene` error if the pass would get such a number. The caller places the error.
SHADERLAB_ONLY bool camtex_lab_check_state(const ShaderLab *lab, const LabPass *pass, Params params, Params overrides,
                                           CamtexError *error);

// Whether the number is one that the key's command has.
bool camtex_lab_state_takes(StateKey key, float number);

// Unity's state for a pass that has no commands.
LabState camtex_lab_default_state(void);

#endif
