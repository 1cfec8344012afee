// A checked scene: flat arrays that refer to each other by index. Every index is in range and every number is finite.
// Whatever file it came from, it is in camtex's spaces: left-handed, with clockwise front faces, UVs from the bottom
// left and sRGB colours. Meshes, images, transforms and animations are declared in model/, which also makes them.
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
#include "scene/code.h"
#include "scene/effect.h"
#include "scene/lens.h"
#include "scene/textures.h"

#include <stdbool.h>
#include <stdint.h>

enum { MAX_CAMERAS = 16, MAX_IMAGE_SIDE = 8192 };
enum { MAX_OBJECTS = 250000 }; // including the parts of models

// As in Unity, a render queue up to this is opaque, and one above it is transparent.
enum { LAST_OPAQUE_QUEUE = 2500 };

// The bits of a camera's depthTextureMode.
enum { FLAG_DEPTH = 1, FLAG_DEPTH_NORMALS = 2, FLAG_MOTION_VECTORS = 4, FLAG_ALL = 7 };

// ---- Shaders and materials

typedef enum Blend { BLEND_OFF, BLEND_ALPHA, BLEND_PREMULTIPLIED, BLEND_ADDITIVE, BLEND_MULTIPLY } Blend;

// What camtex needs to know of a Unity shader: its tags, its passes and its render state.
typedef struct Shader {
  const char *name;
  const char *render_type; // or NULL. Types that camtex knows are in their usual letter case
  const Tag *tags;         // all but RenderType and Queue
  int tag_count;
  int queue;
  int fallback;       // a shader, or NONE. A chain of fallbacks has no loop
  bool shadow_caster; // it has a ShadowCaster pass, which is what draws the Depth texture
  bool add_shadow;    // it is a surface shader with `addshadow`, which generates that pass
  bool lit;           // the scene's light shades it
  bool z_write;
  Cull cull;
  Blend blend;
  bool cuts_by_keyword; // it stands for Unity's Standard, whose caster is a cut-out with the keyword _ALPHATEST_ON
  Code vertex_code, fragment_code; // in the dialect, if it has any

  // The rest of a shader that is one subshader of a ShaderLab file. Of the state above, `cull` and `z_write` are then
  // those of its first colour pass with the Properties' defaults, and `blend` is BLEND_OFF or else BLEND_ALPHA. A
  // built-in caster, from Fallback or UsePass, is a hidden copy of a stock shader as its `fallback`.
  Code code;
  const SubShader *subshader;         // NULL unless it is ShaderLab
  const LabPass *const *color_passes; // the programs and GrabPasses that make the colour image, in order
  int color_pass_count;
  const LabPass *caster; // the program that draws the Depth texture, or NULL. `shadow_caster` says the same
  int next_subshader;    // the hidden shader that has the file's next subshader, or NONE

  const ShaderVariant *variants; // of its code in either language, that the reader has compiled
} Shader;

static inline bool shader_has_dialect(const Shader *shader) {
  return shader->vertex_code.source.text || shader->fragment_code.source.text;
}

// The value of one of its tags, or NULL.
const char *camtex_shader_tag(const Shader *shader, const char *key);

// What the shader does with a Material.keywords. If the reader has not compiled that variant, which can happen only to
// a replacement shader, every trait is true. For a shader with no code, every trait is false.
const ShaderVariant *camtex_shader_variant(const Shader *shader, const Names *keywords);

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
  int queue; // its own renderQueue, or else its shader's
  int image; // or NONE
  float color[4];
  float uv_transform[6]; // u' = [0] u + [1] v + [2];  v' = [3] u + [4] v + [5]
  float cutoff;          // a cut-out discards pixels whose alpha is below this
  bool double_sided;     // from glTF: no pass culls its back faces, which get the reversed normal
  Params params;
  Textures textures; // all of them images
  // Those that it lists, and those that its shader's Properties turn on. The same set always has the same address,
  // which is valid as long as the scene.
  const Names *keywords;
  const Names *listed_keywords; // only those that it lists
  // As the keys give them. With ShaderLab, `color` and `cutoff` are _Color and _Cutoff, which params can also set.
  float given_color[4], given_cutoff;
  bool has_color, has_cutoff, has_queue; // the scene gives them, so a patch of the texture or shader leaves them alone
  bool uses_vertex_alpha; // from glTF: a cut-out's alpha is multiplied by the vertex's, whatever its RenderType
  bool holes_missing;     // it belongs to a model that has a cut-out whose image cannot be decoded
} Material;

// ---- Objects

// Unity's MotionVectorGenerationMode.
typedef enum MotionMode { MOTION_OBJECT, MOTION_CAMERA, MOTION_FORCE_NONE } MotionMode;

// A parent always comes before its children. The scene file's own objects come first, in depth-first order, and the id
// of each is its index + 1. After them come the parts of models, one copy of a model at a time.
typedef struct Object {
  Transform transform;
  int parent;   // or NONE
  int mesh;     // or NONE
  int material; // valid whenever there is a mesh
  // The object itself, or for a part, the scene file's object that has the model. The owner's layer and motion mode
  // apply to its parts. So does its material, if the owner has `overrides_material` set.
  int owner;
  uint8_t layer;
  uint8_t motion; // a MotionMode
  bool active;    // its own switch: an inactive ancestor also turns it off
  bool overrides_material;
  bool hidden;      // a model's node that is posed, but neither it nor its descendants are drawn
  bool is_piece;    // one of the primitives or instances of its parent, a model's node
  const char *name; // or NULL

  int first_part;       // for a part: the index at which its copy of the model starts
  const Skin *skin;     // or NULL. With a skin, the joints alone place the vertices
  const float *weights; // one for each morph target of the mesh, or NULL for zeros
} Object;

// ---- Cameras

// The conventions of a camera's matrices: see read/matrices.c.
typedef enum Axes { AXES_UNITY, AXES_OPENGL, AXES_OPENCV } Axes;

typedef enum JitterMode { JITTER_DEFAULT, JITTER_FIXED, JITTER_HALTON } JitterMode;

// Objects whose shader has this value for the tag are drawn with `shader`.
typedef struct ReplacementRule {
  const char *value; // of the tag
  int shader;
} ReplacementRule;

// Unity's replacement shaders, which a camera draws in place of the objects' own.
typedef struct Replacement {
  int shader;      // for every object, or NONE
  const char *tag; // that the rules match on, or NULL
  const ReplacementRule *rules;
  int rule_count;
} Replacement;

typedef struct Camera {
  const char *name; // never NULL, and no other camera has it
  bool enabled;
  float depth; // Unity's Camera.depth, which orders the cameras. It is not a distance
  Transform transform;
  Axes axes;                        // of the matrices that it is given. They have become `transform`
  int parent_object, parent_camera; // at most one is not NONE. A chain of parents has no loop
  bool has_look_at;
  double look_at[3];
  bool fit_scene; // it is for a model opened by itself, and is still to be placed so that it sees the whole model
  Lens lens;      // as it is given: see camtex_lens_resolve
  int flags;      // depthTextureMode
  bool deferred;  // it asks for the deferred rendering path
  bool deferred_lighting; // by the name of Unity's legacy path, which gets a notice
  uint32_t culling_mask;  // a bit for each layer that it sees
  float resolution_scale;
  JitterMode jitter_mode;
  float jitter[2]; // in pixels, with +X right and +Y up. It is 0 unless the mode is JITTER_FIXED
  bool allow_hdr;
  float background[4];
  int anti_aliasing; // samples for each pixel: 1, 2, 4 or 8
  Replacement replacement;
  Effect *effects;
  int effect_count;
} Camera;

// Whether its jitter follows the Halton sequence. By default it does while the stock effect `taa` needs that.
bool camtex_camera_has_halton_jitter(const Camera *camera);

// ---- The scene

// The one directional light, which shades the colour image.
typedef struct Light {
  float direction[3]; // of unit length: the way that the light travels
  float color[3], ambient[3];
} Light;

typedef struct Scene {
  int width, height;
  bool lone_model;   // it was made for a model opened by itself
  bool has_size;     // the file gives width or height
  double frame_rate; // in frames a second
  double duration;   // in seconds
  bool reversed_z;
  int depth_bits; // 0 for the most that the device has
  Light light;
  SourceFiles files; // of shader code: those that it names, and their includes
  bool uses_stencil; // a ShaderLab pass of one of its shaders has a Stencil block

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
  int own_object_count; // those of the scene file, without the parts of models

  Pool pool;                 // everything else that the scene points to
  struct SceneIndex *lookup; // private to the reader: its tables of names, and what patches have allocated
} Scene;

void camtex_scene_free(Scene *scene);

// An object's value in the partId texture: its own index + 1, or for a piece of a model's node, that node's.
static inline int scene_part_id(const Scene *scene, int object) {
  return (scene->objects[object].is_piece ? scene->objects[object].parent : object) + 1;
}

// Whether the fallback that the shader has just been given leads back to it.
bool camtex_scene_fallbacks_loop(const Scene *scene, const Shader *shader);

// The shader that draws a material's colour, or NONE if the replacement leaves it out.
int camtex_replacement_shader(const Scene *scene, const Replacement *replacement, const Material *material);

// Adds a notice, formatted as by printf, unless the scene already has the same one. False when memory runs out.
bool camtex_scene_notice(Scene *scene, CamtexError *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
