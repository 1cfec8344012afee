// A checked scene: flat arrays that refer to each other by index. Every index is in range, every
// number is finite, and all of it is in camtex's spaces (left-handed, clockwise front faces, UV
// from the bottom left, sRGB colours), whatever file it came from.
#ifndef CAMTEX_SCENE_SCENE_H
#define CAMTEX_SCENE_SCENE_H

#include "base/affine.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/none.h"
#include "model/animation.h"
#include "model/image.h"
#include "model/mesh.h"
#include "model/transform.h"
#include "shader/glsl_types.h"

#include <stdint.h>

enum { MAX_CAMERAS = 16, MAX_EFFECTS = 16, MAX_IMAGE_SIDE = 8192 };
enum { MAX_OBJECTS = 250000 }; // with the parts of models
enum { LAST_OPAQUE_QUEUE = 2500 };

// The bits of depthTextureMode.
enum { FLAG_DEPTH = 1, FLAG_DEPTH_NORMALS = 2, FLAG_MOTION_VECTORS = 4, FLAG_ALL = 7 };

// ---- Shaders and materials

typedef enum Cull { CULL_BACK, CULL_FRONT, CULL_OFF } Cull;
typedef enum Blend { BLEND_OFF, BLEND_ALPHA, BLEND_PREMULTIPLIED, BLEND_ADDITIVE, BLEND_MULTIPLY } Blend;

typedef struct Tag {
  const char *key, *value;
} Tag;

typedef struct Shader {
  const char *name;
  const char *render_type; // or NULL. Types that camtex knows are in their usual letter case
  const Tag *tags;         // the others
  int tag_count;
  int queue;
  int fallback; // a shader, or NONE; chains end
  bool shadow_caster, add_shadow, lit, z_write;
  Cull cull;
  Blend blend;
  Glsl vertex, fragment;
} Shader;

// Every scene's shaders start with these.
enum {
  SHADER_STANDARD,
  SHADER_STANDARD_CUTOUT,
  SHADER_STANDARD_TRANSPARENT,
  SHADER_UNLIT_COLOR,
  SHADER_UNLIT_TEXTURE,
  SHADER_UNLIT_CUTOUT,
  SHADER_UNLIT_TRANSPARENT,
  STOCK_SHADER_COUNT
};

typedef struct Material {
  const char *name; // or NULL
  int shader;
  int queue; // renderQueue, else the shader's
  int image; // or NONE
  float color[4];
  float uv_transform[6]; // u' = [0] u + [1] v + [2];  v' = [3] u + [4] v + [5]
  float cutoff;
  bool double_sided; // glTF's: no culling in any texture, and backs get the turned normal
  Params params;
  bool has_color, has_queue; // given, so that a patch of the texture or shader leaves them
  bool uses_vertex_alpha;    // glTF's: a cutout's alpha is multiplied by the vertex's, whatever its RenderType
  bool holes_missing;        // it is of a model that has a cut-out whose image cannot be decoded
} Material;

// ---- Objects

typedef enum MotionMode { MOTION_OBJECT, MOTION_CAMERA, MOTION_FORCE_NONE } MotionMode;

// A parent always comes before its children. The file's own objects come first, depth first, and
// an object's id is its index + 1. After them come the parts of models.
typedef struct Object {
  Transform transform;
  int parent;   // or NONE
  int mesh;     // or NONE
  int material; // valid whenever there is a mesh
  // Itself, or for a part, the file's object that has the model. The owner's layer and motion
  // mode count for its parts; so does its material, when `overrides_material` is set.
  int owner;
  uint8_t layer;
  uint8_t motion; // a MotionMode
  bool active;    // its own switch: an inactive ancestor also turns it off
  bool overrides_material;
  bool hidden;      // a model's node that is posed, but not drawn; nor are its descendants
  const char *name; // or NULL

  int first_part;       // for a part: where its copy of the model starts
  const Skin *skin;     // or NULL. With a skin, the joints alone place the vertices
  const float *weights; // one for each morph target of the mesh, or NULL for zeros
} Object;

// ---- Cameras

typedef enum GateFit { FIT_NONE, FIT_VERTICAL, FIT_HORIZONTAL, FIT_FILL, FIT_OVERSCAN } GateFit;

typedef struct Lens {
  float field_of_view, near, far;
  bool orthographic;
  float orthographic_size;
  float focal_length; // 0 unless the camera is physical
  float sensor_size[2], lens_shift[2];
  GateFit gate_fit;
} Lens;

bool lens_is_possible(const Lens *lens);

typedef struct Effect {
  const char *name;
  bool enabled;
  bool stock; // the name chose the GLSL
  Glsl glsl;
  Params params;
  int render_camera; // or NONE; chains end
} Effect;

typedef struct ReplacementRule {
  const char *value; // of the tag
  int shader;
} ReplacementRule;

typedef struct Replacement {
  int shader;      // for all, or NONE
  const char *tag; // or NULL
  const ReplacementRule *rules;
  int rule_count;
} Replacement;

typedef struct Camera {
  const char *name; // never NULL, and no other camera has it
  bool enabled;
  float depth;
  Transform transform;
  int parent_object, parent_camera; // at most one is not NONE; chains end
  bool has_look_at;
  double look_at[3];
  bool fit_scene; // made for a model opened by itself: yet to be placed so that it sees it all
  Lens lens;
  int flags; // depthTextureMode
  bool deferred;
  uint32_t culling_mask;
  float resolution_scale;
  float jitter[2];
  float background[4];
  int anti_aliasing; // 1, 2, 4 or 8
  Replacement replacement;
  Effect *effects;
  int effect_count;
} Camera;

// ---- The scene

typedef struct Light {
  float direction[3]; // unit; the way that the light travels
  float color[3], ambient[3];
} Light;

typedef struct Scene {
  int width, height;
  bool lone_model; // it was made for a model opened by itself
  bool has_size;   // the file gives width or height
  double frame_rate, duration;
  bool reversed_z;
  int depth_bits; // 0 for the best there is
  Light light;

  Camera cameras[MAX_CAMERAS];
  int camera_count; // at least 1

  // These arrays grow with RESERVE.
  Object *objects;
  Mesh *meshes;
  Material *materials;
  Shader *shaders;
  Image *images;
  const char **notices; // what was skipped or assumed while loading
  int object_count, mesh_count, material_count, shader_count, image_count, notice_count;
  int own_object_count; // those of the file, without the parts of models

  Pool pool;                 // everything else that the scene points to
  struct SceneIndex *lookup; // the reader's own: names, and what updates have allocated
} Scene;

void scene_free(Scene *scene);

// The index of the one object of the file, or camera, with this name. Otherwise NONE, and an
// `argument` error that gives the nearest name, or says that the name is not unique.
int scene_find_object(const Scene *scene, const char *name, CamtexError *error);
int scene_find_camera(const Scene *scene, const char *name, CamtexError *error);

// Adds a notice, formatted as by text_add, unless the scene already has the same one.
bool scene_notice(Scene *scene, CamtexError *error, const char *format, ...);

#endif
