// Which textures a material appears in, and with what culling and cutout.
#ifndef CAMTEX_PLAN_RULES_H
#define CAMTEX_PLAN_RULES_H

#include "scene/scene.h"

typedef enum Cutout { CUTOUT_NONE, CUTOUT_AT_CUTOFF, CUTOUT_AT_ZERO } Cutout;
typedef enum NormalRule { NORMAL_AS_IS, NORMAL_TURNED_ON_BACK, NORMAL_TO_CAMERA } NormalRule;

// How one pass draws a material. All zero when it does not.
typedef struct Surface {
  bool drawn;
  uint8_t cull, cutout, normal;   // a Cull, a Cutout and a NormalRule
  bool color_alpha, vertex_alpha; // a cutout multiplies its texture's alpha by the material's, and by the vertex's
} Surface;

typedef enum Role {
  ROLE_OWN,      // the colour image; and, if opaque, what hides other objects' motion
  ROLE_DEPTH,    // Depth on the forward path
  ROLE_NORMALS,  // DepthNormals on the forward path
  ROLE_DEFERRED, // both, on the deferred path
  ROLE_COUNT
} Role;

typedef struct Appearance {
  Surface surfaces[ROLE_COUNT];
  bool opaque;
  bool deferred_lit; // the deferred path's lighting pass can colour it
  int caster;        // the shader that supplies its ShadowCaster pass, or NONE
} Appearance;

Appearance rules_appearance(const Scene *scene, const Material *material);

// As a shader draws it by itself.
Surface rules_surface(const Shader *shader, const Material *material);

// Whether two surfaces cover the same pixels.
bool rules_same_cover(Surface a, Surface b);

// The shader that draws the material's colour for this camera, or NONE if it is skipped.
int rules_color_shader(const Scene *scene, const Camera *camera, const Material *material);

bool camera_replaces(const Camera *camera);
bool shader_has_glsl(const Shader *shader);

// Whether the camera really takes the deferred path, on a device that has one or not.
bool rules_deferred(const Camera *camera, bool device_can);

// A part of a model may take its material from its owner.
int object_material(const Scene *scene, const Object *object);

#endif
