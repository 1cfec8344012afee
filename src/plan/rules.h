// Unity's rules for which textures a material appears in, and with what face culling, alpha test and normals.
//
// Each texture is drawn with a different shader, which is why they can disagree:
//
// - Depth uses the ShadowCaster pass of the material's shader, or of the first of its fallbacks that has one.
// - DepthNormals uses a built-in replacement shader, which is chosen by the RenderType tag alone.
// - On the deferred path, both come from the G-buffer.
//
// None of them holds a material whose queue is past the opaque ones. docs/textures.md has the rules in full.
#ifndef CAMTEX_PLAN_RULES_H
#define CAMTEX_PLAN_RULES_H

#include "base/lazy.h"
#include "scene/scene.h"

#include <stdint.h>

// The alpha test: none, against the material's cutoff, or against a value just above 0.
typedef enum Cutout { CUTOUT_NONE, CUTOUT_AT_CUTOFF, CUTOUT_AT_ZERO } Cutout;

// The normal that is written: the mesh's, the mesh's but negated on back faces, or one that faces the camera.
typedef enum NormalRule { NORMAL_AS_IS, NORMAL_FLIPPED_ON_BACK, NORMAL_TO_CAMERA } NormalRule;

// How one pass draws a material. It is all zero if the pass leaves the material out.
typedef struct Surface {
  bool drawn;
  uint8_t cull;      // a Cull
  uint8_t cutout;    // a Cutout
  uint8_t normal;    // a NormalRule
  bool color_alpha;  // the alpha test multiplies the texture's alpha by the material's
  bool vertex_alpha; // and by the vertex colour's

  // A ShaderLab pass whose code has to run, because it decides which pixels are covered or at what depth; or NULL.
  const LabPass *code;
  int code_shader; // which that pass belongs to
} Surface;

// What a pass draws surfaces for.
typedef enum PassRole {
  ROLE_OWN_SHADER,    // as the material's own shader draws it: the colour image, and objects' own motion
  ROLE_DEPTH,         // Depth, on the forward path
  ROLE_DEPTH_NORMALS, // DepthNormals, on the forward path
  ROLE_DEFERRED,      // both of those, on the deferred path
  ROLE_COUNT
} PassRole;

// All that the rules say about one material.
typedef struct MaterialRules {
  Surface surfaces[ROLE_COUNT];
  bool opaque;       // by its queue, whether it blends or not
  bool deferred_lit; // the deferred path's lighting pass can colour it, so it needs no forward pass
  int shadow_caster; // the shader that supplies its ShadowCaster pass, or NONE
} MaterialRules;

MaterialRules camtex_rules_for_material(const Scene *scene, const Material *material);

// How a shader's own pass draws a material. The shader need not be the material's: it may be a replacement.
Surface camtex_rules_for_shader(const Shader *shader, const Material *material);

// Whether a mesh covers the same pixels with either surface. Their normals may differ. What code covers is not known.
bool camtex_rules_same_coverage(Surface a, Surface b);

// The shader that draws a material's colour for this camera, or NONE if the camera's replacement leaves it out.
int camtex_rules_color_shader(const Scene *scene, const Camera *camera, const Material *material);

// Whether the camera really takes the deferred path. As in Unity, an orthographic one never does.
bool camtex_rules_uses_deferred_path(const Camera *camera, bool device_can_defer);

// Whether the camera has a replacement shader, for all materials or by tag.
bool camtex_rules_camera_has_replacement(const Camera *camera);

// Whether ShaderLab of the material's own may draw it: its shader, or the fallback that supplies its ShadowCaster pass.
bool camtex_rules_material_has_shaderlab(const Scene *scene, const Material *material);

// Whether any of the scene's shaders is ShaderLab.
bool camtex_rules_scene_has_shaderlab(const Scene *scene);

// The render state of a pass of a ShaderLab shader, as it draws a material.
SHADERLAB_ONLY PassState camtex_rules_pass_state(const Shader *shader, const LabPass *pass, const Material *material);

// What the code of such a pass does. Colour passes answer together, so that they all put a vertex in the same place.
SHADERLAB_ONLY PassTraits camtex_rules_pass_traits(const Shader *shader, const LabPass *pass, const Names *keywords);

// The material that an object is drawn with. A part of a model takes its owner's, if the owner overrides them.
int camtex_rules_object_material(const Scene *scene, const Object *object);

#endif
