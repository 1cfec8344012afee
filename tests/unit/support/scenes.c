// Loads and patches scenes as a host would, with stand-ins for the files that they refer to.
#include "scenes.h"

#include "scene/loader.h"
#include "scene/patch.h"

#include <stdlib.h>
#include <string.h>

CamtexError last_error;

const char *requote(const char *json) {
  static char *text;
  free(text);
  text = malloc(strlen(json) + 1);
  size_t length = 0;
  for (; *json; json++) {
    if (*json == '\'') text[length++] = '"';
    else if (*json == '`') text[length++] = '\'';
    else text[length++] = *json;
  }
  text[length] = 0;
  return text;
}

static const char triangle[] =
    "{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'nodes':[{'mesh':0}],"
    "'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}],"
    "'buffers':[{'uri':'data.bin','byteLength':44}],'bufferViews':[{'buffer':0,'byteLength':44}],"
    "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
    "{'bufferView':0,'componentType':5126,'count':1,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':1,'type':'SCALAR'},"
    "{'bufferView':0,'byteOffset':40,'componentType':5126,'count':1,'type':'SCALAR'}],'animations':["
    "{'name':'walk','samplers':[{'input':2,'output':1}],"
    "'channels':[{'sampler':0,'target':{'node':0,'path':'translation'}}]},"
    "{'name':'run','samplers':[{'input':3,'output':1}],"
    "'channels':[{'sampler':0,'target':{'node':0,'path':'translation'}}]}]}";

static bool provide(CamtexLoad *load, const CamtexAsset *asset) {
  // The three vertices of the triangle, and the times of the keyframes of its two clips.
  static const float data[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 3};
  static const uint8_t pixels[16] = {1, 2, 3, 4};
  if (asset->image) return camtex_load_image(load, asset->id, 2, 2, pixels, &last_error);
  if (!strcmp(asset->url, "data.bin")) return camtex_load_file(load, asset->id, data, sizeof data, &last_error);
  const char *text = strstr(asset->url, ".gltf") ? requote(triangle)
                                                 : "uniform float gain;\nvec4 effect(vec2 uv) { return vec4(gain); }";
  return camtex_load_file(load, asset->id, text, strlen(text), &last_error);
}

Scene *load_bytes(const void *bytes, size_t size) {
  last_error = (CamtexError){0};
  CamtexLoad *load = camtex_load_begin(bytes, size, &last_error);
  bool ok = load != NULL;
  for (const CamtexAsset *asset; ok && (asset = camtex_load_next(load));) ok = provide(load, asset);
  Scene *scene = ok ? camtex_loader_finish(load, &last_error) : NULL;
  camtex_load_free(load);
  return scene;
}

Scene *load_scene(const char *json) { return load_bytes(requote(json), strlen(json)); }

bool update_scene(Scene *scene, const char *name, const char *json) {
  Patch patch;
  last_error = (CamtexError){0};
  if (!camtex_patch_apply(scene, name, requote(json), &patch, &last_error)) return false;
  camtex_patch_keep(scene);
  return true;
}

void check_floats(const float *actual, const float *expected, int count, const char *what, const char *file, int line) {
  for (int i = 0; i < count; i++) check_near(actual[i], expected[i], 1e-6, what, file, line);
}

void check_doubles(const double *actual, const float *expected, int count, const char *what, const char *file,
                   int line) {
  for (int i = 0; i < count; i++) check_floats(&(float){(float)actual[i]}, expected + i, 1, what, file, line);
}

const char full_scene[] =
    "{'version': 1, 'width': 320, 'height': 200, 'frameRate': 30, 'duration': 7, 'reversedZ': true,\n"
    "'depthBits': 16, 'light': {'direction': [0, -2, 0], 'color': [1, 0.5, 0], 'ambient': 0.25},\n"
    "'cameras': [{'name': 'Side', 'enabled': false, 'depth': -1, 'parent': 'café', 'orthographic': true,\n"
    "  'orthographicSize': 3, 'jitter': 'Halton', 'resolutionScale': 0.5, 'replacement': {'shader': 'Unlit/Color'},\n"
    "  'axes': 'OpenCV'},\n"
    " {'position': [1, 2, 3], 'rotation': [0, 0, 0, 2], 'velocity': [1, 0, 0], 'angularVelocity': [0, 9, 0],\n"
    "  'lookAt': [0, 1, 0], 'fieldOfView': 45, 'nearClipPlane': 1, 'farClipPlane': 50, 'focalLength': 35,\n"
    "  'sensorSize': [20, 10], 'lensShift': [0.1, 0.2], 'gateFit': 'Fill', 'parent': 'Side',\n"
    "  'intrinsics': {'fx': 300, 'fy': 310, 'cx': 160, 'cy': 99, 'pixelCenter': 0},\n"
    "  'depthTextureMode': ['Depth', 'MotionVectors'], 'renderingPath': 'Deferred', 'cullingMask': [0, 31],\n"
    "  'jitter': [0.5, -0.5], 'backgroundColor': [1, 0, 0], 'antiAliasing': 2, 'allowHDR': true,\n"
    "  'replacement': {'tag': 'RenderType', 'shaders': {'Opaque': 'wave'}},\n"
    "  'effects': [{'name': 'tint', 'source': ['uniform vec3 rgb; uniform float by;',\n"
    "   'vec4 effect(vec2 uv) { return vec4(rgb, by); }'], 'params': {'rgb': [1, 0, 0], 'by': 2}},\n"
    "   {'name': 'file', 'src': 'a.glsl', 'params': {'gain': 3}, 'enabled': false, 'renderCamera': 'Side',\n"
    "    'pass': 'effect'},\n"
    "   {'name': 'glow', 'beforeTransparent': true, 'keywords': ['WIDE'], 'textures': {'_Noise': 'sea.png'},\n"
    "    'source': ['uniform mat4 m; uniform sampler2D _Noise, _Old;', 'vec4 effect(vec2 uv) { return tex2D(_Half, "
    "uv); }',\n"
    "     'vec4 split(vec2 uv, out vec4 b) { b = m[0]; return b; }'],\n"
    "    'targets': {'_Half': {'scale': 0.5, 'format': 'RGHalf', 'filter': 'Point'}, '_Kept': {'scale': 0.5, "
    "'history': true}},\n"
    "    'steps': [{'pass': 'split', 'from': '_Kept', 'to': ['_Half', '_Kept'], 'params': {'m': '$projection'},\n"
    "      'keywords': ['FIRST'], 'textures': {'_Old': '_Kept', '_Noise': {'src': 'sea.png', 'wrap': 'Mirror', "
    "'filter': 'Point'}}}, {}]}]}],\n"
    "'shaders': {'wave': {'renderType': 'Grass', 'tags': {'Kind': 'Wet'}, 'queue': 'Geometry+1',\n"
    "  'shadowCaster': true, 'addShadow': true, 'fallback': 'plain', 'lit': false, 'cull': 'Off',\n"
    "  'zWrite': false, 'blend': 'Additive',\n"
    "  'fragment': 'sampler2D _Foam; uniform vec2 size; uniform float k; vec4 frag(Fragment i) { return vec4(size, k, "
    "1.0); }'},\n"
    " 'plain': {}},\n"
    "'materials': {'sea': {'shader': 'wave', 'color': [0, 0, 1, 0.5], 'mainTexture': 'sea.png',\n"
    "  'tiling': [2, 3], 'offset': [4, 5], 'cutoff': 0.25, 'renderQueue': 2222, 'params': {'size': [1, 2]}, "
    "'keywords': ['CALM'],\n"
    "  'textures': {'_Foam': 'sea.png'}}},\n"
    "'meshes': {'tri': {'positions': [0, 0, 0, 0, 1, 0, 1, 0, 0], 'uvs': [0, 0, 0, 1, 1, 0], 'indices': [0, 1, 2]}},\n"
    "'objects': [{'name': 'café', 'mesh': 'tri', 'material': 'sea', 'layer': 3, 'scale': 2, 'children': [\n"
    "   {'name': 'ball', 'mesh': 'Sphere', 'material': 'sea', 'active': false, 'motionVectors': 'Camera'}]},\n"
    " {'name': 'box', 'mesh': 'Cube', 'material': {'color': [1, 1, 0]}, 'rotation': [10, 20, 30], 'animation': {\n"
    "   'position': [{'time': 0, 'value': [0, 0, 0]}, {'time': 2, 'value': [1, 2, 3]}],\n"
    "   'rotation': [{'time': 1, 'value': [0, 3, 0, 4]}], 'scale': [{'time': 5, 'value': 2}],\n"
    "   'interpolation': 'smooth', 'wrap': 'clamp'}},\n"
    " {'name': 'hero', 'model': 'hero.gltf', 'clip': 'run'}]}";
