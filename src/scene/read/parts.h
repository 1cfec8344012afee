// The readers of a scene's parts. Those that a patch shares change only the keys that are given.
#ifndef CAMTEX_SCENE_READ_PARTS_H
#define CAMTEX_SCENE_READ_PARTS_H

#include "scene/read/reader.h"
#include "shader/glsl.h"

enum {
  MAX_SHADERS = 256,
  MAX_MATERIALS = 250000, // by name
  MAX_MESHES = 100000,
  MAX_KEYFRAMES = 1000000, // in a track
  MAX_PARAMS = 64,         // of a material or an effect
  MAX_PARAM_NUMBERS = 4096,
  MAX_TAGS = 64, // of a shader, and rules of a replacement
  MAX_GLSL_BYTES = 256 << 10,
  MAX_CAMERA_RENDERS = 64, // that one camera sets off through renderCamera
};

// ---- root.c

// Reads the reader's document into its scene, which starts zeroed but for its index. With no
// document, gives the default scene with one empty object, for a model opened by itself.
bool read_scene(Reader *r);
// Once every GLSL file is provided and every model is placed.
bool finish_scene(Reader *r);

// ---- transform.c

// These start a table of keys, in this order.
enum { AT_ROTATION, AT_ANIMATION, TRANSFORM_KEY_COUNT = 5 };
#define TRANSFORM_KEYS(owner)                                                                                          \
  NODE_KEY("rotation"), NODE_KEY("animation"), FIELD_KEY("position", KEY_DOUBLES, ANY, owner, transform.position),     \
      FIELD_KEY("velocity", KEY_DOUBLES, ANY, owner, transform.velocity),                                              \
      FIELD_KEY("angularVelocity", KEY_DOUBLES, ANY, owner, transform.angular_velocity)

// The keys of TRANSFORM_KEYS that read_keys leaves to its caller.
bool read_transform(Reader *r, Node *const *found, bool scales, Transform *transform);

// ---- objects.c

// An empty object at the end of the scene's list.
bool add_object(Reader *r, int parent);
bool read_objects(Reader *r, Node *list, int parent);
// `own_material` is where a material in place goes; if it is DEFAULT_MATERIAL, one is added.
bool read_object(Reader *r, Node *node, int index, int *own_material);

// ---- meshes.c

bool read_meshes(Reader *r, Node *map);
// A mesh's index, or NONE. A primitive is made when it is first named.
int resolve_mesh(Reader *r, Node *name);

// ---- shaders.c

#define RENDER_TYPE "RenderType"

bool read_shaders(Reader *r, Node *map);
bool resolve_shader(Reader *r, Node *name, int *shader);
bool read_queue(Reader *r, Node *node, Range range, int *queue);
// A render type in its usual letter case if camtex knows it, else as it is.
const char *usual_render_type(const char *name);

// ---- materials.c

// Adds DEFAULT_MATERIAL, then those of the map.
bool read_materials(Reader *r, Node *map);
// A copy of DEFAULT_MATERIAL at the end of the scene's list.
bool add_material(Reader *r, int *index);
bool read_material(Reader *r, Node *node, Material *material);

// ---- params.c

// `source` is a string or a list of lines.
bool read_glsl(Reader *r, Node *source, GlslKind kind, Glsl *glsl);
bool translate_glsl(Reader *r, Node *place, const char *source, GlslKind kind, Glsl *glsl);
// Merges `map` (which may be NULL) into `params`, and checks them all against an effect's GLSL, or
// if that is NULL, for a material with this shader. `owner` is the effect or the material.
bool read_params(Reader *r, Node *owner, Node *map, const Glsl *effect, int shader, Params *params);

// ---- cameras.c

// Reads `first_camera` and those after it. With none, there is the default one.
bool read_cameras(Reader *r);
bool read_camera(Reader *r, Node *node, int index);

// ---- effects.c

// A new list; or in a patch, a map from a name or index to changes.
bool read_effects(Reader *r, Node *node, Camera *camera);

#endif
