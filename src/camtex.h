// camtex: a camera's Depth, DepthNormals and MotionVectors textures for a JSON scene.
//
// The one public header, for Emscripten programs. Make a WebGL context current, then:
//
//   CamtexError error;
//   CamtexDevice *device = camtex_device_create(&error);
//   CamtexRenderer *renderer = camtex_create(device, &error);
//   camtex_load(renderer, json, strlen(json), &error);
//   camtex_render(renderer, &(CamtexFrame){.time = 1}, &error);
//   CamtexRequest *request = camtex_read(renderer, CAMTEX_EYE_DEPTH, NULL, NULL, &error);
//   const CamtexPixels *pixels = camtex_request_pixels(request, &error);
//   camtex_request_free(request);
//
// A call that fails returns false or NULL and fills `error`, which must not be NULL. A `camera`
// is a camera's name, or NULL for the main one. Calls change GL state and do not put it back.
// They expect the defaults for pixel storage, the blend equation, the depth range and WebGL1's vertex array.
#ifndef CAMTEX_H
#define CAMTEX_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// ---- Errors

typedef enum CamtexCode {
  CAMTEX_OK,
  CAMTEX_SYNTAX,       // the text is not JSON
  CAMTEX_SCENE,        // the JSON is not a scene
  CAMTEX_LIMIT,        // a limit was passed, or memory ran out
  CAMTEX_ASSET,        // a model, image or GLSL file is missing or broken
  CAMTEX_SHADER,       // the scene's GLSL does not compile
  CAMTEX_UNSUPPORTED,  // the device lacks something
  CAMTEX_NOT_RENDERED, // there is no such frame or texture to read
  CAMTEX_CONTEXT_LOST,
  CAMTEX_DISPOSED,
  CAMTEX_ARGUMENT,
} CamtexCode;

typedef struct CamtexError {
  CamtexCode code;
  int line, column;  // from 1, or 0; in the shader's code for CAMTEX_SHADER, else in the JSON text
  char path[512];    // JSON pointer, or empty
  char message[768]; // the cause, without the place
  char file[512];    // for CAMTEX_SHADER, the shader file or include that `line` is in; empty for code in the scene
} CamtexError;

// ---- Devices and renderers

typedef struct CamtexDevice CamtexDevice;     // one WebGL context
typedef struct CamtexRenderer CamtexRenderer; // one scene and its frames; many may share a device

// Takes the current context, turns on the extensions that it can use and chooses the tier.
CamtexDevice *camtex_device_create(CamtexError *error);
// Call these on the canvas's webglcontextlost and webglcontextrestored events. Restoring rebuilds
// every renderer and redraws its last frame.
void camtex_device_lost(CamtexDevice *device);
bool camtex_device_restore(CamtexDevice *device, CamtexError *error);
// Dispose of its renderers first.
void camtex_device_dispose(CamtexDevice *device);

CamtexRenderer *camtex_create(CamtexDevice *device, CamtexError *error);
void camtex_dispose(CamtexRenderer *renderer);

// ---- Loading. All or nothing: after a failure the earlier scene still renders.

// Loads a scene, a .gltf or a .glb that needs no other file and no image. A model opens without its colour textures,
// and gives a notice. A cut-out's texture is an exception, because the holes depend on it: such a model needs a load in
// stages. Draco and meshopt are decoded only by the JavaScript API.
bool camtex_load(CamtexRenderer *renderer, const void *bytes, size_t size, CamtexError *error);

// A load in stages, for a scene that needs other files or images: begin, provide every asset, commit, free.
typedef struct CamtexLoad CamtexLoad;

typedef struct CamtexAsset {
  int id;
  bool image;        // to be decoded and given to camtex_load_image, not camtex_load_file
  const char *url;   // as written; NULL when `bytes` holds the encoded image
  int base;          // the id of the asset that `url` is relative to, or -1 for the scene
  const void *bytes; // valid until the load is freed
  size_t size;       // of `bytes`; with a `url`, the most that will be accepted
  const char *path;  // the place in the scene that asks for it
  int line, column;
} CamtexAsset;

CamtexLoad *camtex_load_begin(const void *bytes, size_t size, CamtexError *error);
// For a model opened by itself, before the commit. `json` is an object with the keys `clip` and `wrap`, as a scene has
// them beside `model`.
bool camtex_load_playback(CamtexLoad *load, const char *json, CamtexError *error);
// Hands out each asset once, then NULL. Providing a model can add more. Valid until the next call.
const CamtexAsset *camtex_load_next(CamtexLoad *load);
bool camtex_load_file(CamtexLoad *load, int id, const void *bytes, size_t size, CamtexError *error);
// `rgba` is copied: top row first, not premultiplied. A model's image that is never provided gives a
// notice, or an error at the commit if it is a cut-out's.
bool camtex_load_image(CamtexLoad *load, int id, int width, int height, const void *rgba, CamtexError *error);
// With a NULL renderer, only checks the scene, and needs no WebGL.
bool camtex_load_commit(CamtexLoad *load, CamtexRenderer *renderer, CamtexError *error);
void camtex_load_free(CamtexLoad *load);

// ---- Frames

typedef struct CamtexFrame {
  double time;
  double previous_time;   // used when has_previous_time is set
  bool has_previous_time; // else the previous frame is the last one rendered
  bool skip_color;        // draw only the camera textures
} CamtexFrame;

bool camtex_render(CamtexRenderer *renderer, const CamtexFrame *frame, CamtexError *error);
// The size of the last frame's colour image; false if it has none.
bool camtex_canvas_size(CamtexRenderer *renderer, int *width, int *height);
// Draws that image to the canvas, which should be of its size.
void camtex_present(CamtexRenderer *renderer);
// `json` is a JSON object with keys of the named object or camera.
bool camtex_update(CamtexRenderer *renderer, const char *name, const char *json, CamtexError *error);
bool camtex_resize(CamtexRenderer *renderer, int width, int height, CamtexError *error);

// ---- Reading the last frame

typedef enum CamtexTexture {
  CAMTEX_DEPTH,          // float x 1
  CAMTEX_DEPTH_NORMALS,  // uint8_t x 4
  CAMTEX_MOTION_VECTORS, // float x 2
  CAMTEX_COLOR,          // uint8_t x 4
  CAMTEX_EYE_DEPTH,      // float x 1
  CAMTEX_NORMALS,        // float x 3
  CAMTEX_OBJECT_ID,      // uint32_t x 1
  CAMTEX_DISTANCE,       // float x 1
  CAMTEX_WORLD_POSITION, // float x 3
  CAMTEX_VIEW_NORMALS,   // float x 3
  CAMTEX_WORLD_NORMALS,  // float x 3
  CAMTEX_PART_ID,        // uint32_t x 1
  CAMTEX_OCCLUSION,      // uint8_t x 1
} CamtexTexture;

typedef struct CamtexRect {
  int x, y, width, height; // from the top left
} CamtexRect;

typedef struct CamtexPixels {
  int width, height, channels;
  const void *data; // top row first
} CamtexPixels;

// A transfer from the GPU. Its result lives until it is freed, which must be before its renderer.
typedef struct CamtexRequest CamtexRequest;

// A NULL `rect` is the whole texture.
CamtexRequest *camtex_read(CamtexRenderer *renderer, CamtexTexture texture, const char *camera, const CamtexRect *rect,
                           CamtexError *error);
// The colour image as an effect left it (uint8_t x 4), or unless `target` is NULL, that target of the effect (float x
// 4). `effect` is its name, or its index in decimal. `rect` is in the pixels of what is read.
CamtexRequest *camtex_read_effect(CamtexRenderer *renderer, const char *effect, const char *target, const char *camera,
                                  const CamtexRect *rect, CamtexError *error);
CamtexRequest *camtex_pick(CamtexRenderer *renderer, int x, int y, const char *camera, CamtexError *error);
// A pick for a pointer that keeps moving. It leaves out distance, viewNormals, worldNormals and occlusion, for which
// the scene is drawn again, and finds worldPosition from Depth.
CamtexRequest *camtex_pick_quick(CamtexRenderer *renderer, int x, int y, const char *camera, CamtexError *error);
// Whether the result can be taken without waiting. Changes only between turns of the event loop.
bool camtex_request_ready(CamtexRequest *request);
const CamtexPixels *camtex_request_pixels(CamtexRequest *request, CamtexError *error); // of a read
const char *camtex_request_json(CamtexRequest *request, CamtexError *error);           // of a pick
void camtex_request_free(CamtexRequest *request);

// ---- Reports: JSON, shaped as in the JavaScript API, valid until the renderer's next report

// `object` is a name; when it is NULL, `id` is an object id.
const char *camtex_explain(CamtexRenderer *renderer, const char *object, int id, const char *camera,
                           CamtexError *error);
const char *camtex_info(CamtexRenderer *renderer, const char *camera, CamtexError *error);
const char *camtex_describe(CamtexRenderer *renderer, CamtexError *error);

#ifdef __cplusplus
}
#endif

#endif
