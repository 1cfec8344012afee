// What stands behind the handles of camtex.h.
#ifndef CAMTEX_API_RENDERER_H
#define CAMTEX_API_RENDERER_H

#include "gpu/stage.h"

struct CamtexDevice {
  Device gpu;
  int losses; // of the context, so far
  CamtexRenderer *renderers;
};

// A loaded scene, and all that is made from it.
typedef struct Show {
  Scene *scene;
  Frame *frame;
  Stage stage;
  bool has_frame; // one was rendered, though a lost context may have yet to draw it
  int holders;    // the renderer, and picks that will need its names
} Show;

struct CamtexRenderer {
  CamtexDevice *device;
  CamtexRenderer *next;
  Show *show;        // an empty scene's until the first load
  int width, height; // from camtex_resize, or 0
  Text report;
};

// Finishes a load with no renderer. Adds its notices, as JSON strings, unless `notices` is NULL.
bool load_check(CamtexLoad *load, Text *notices, CamtexError *error);

void show_release(Show *show);

// The camera with this name, or for NULL the main one. NONE if there is none.
int show_camera(const Show *show, const char *name, CamtexError *error);

// The camera's plan, or NULL if the last frame did not render it.
const Plan *show_plan(const Show *show, int camera);

// The text, or NULL if memory ran out while it was written.
const char *finished_text(const Text *text, CamtexError *error);

// "Depth", "DepthNormals" and "MotionVectors"; and the same as JavaScript names them.
extern const char *const flag_names[3], *const texture_names[3];

#endif
