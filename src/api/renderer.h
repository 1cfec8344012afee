// What stands behind the handles CamtexDevice and CamtexRenderer.
#ifndef CAMTEX_API_RENDERER_H
#define CAMTEX_API_RENDERER_H

#include "api/loaded_scene.h"
#include "base/text.h"
#include "camtex.h"
#include "gpu/device.h"

struct CamtexDevice {
  Device gpu;
  int losses;                // how often its context has been lost
  CamtexRenderer *renderers; // a list, through their `next`
};

struct CamtexRenderer {
  CamtexDevice *device;
  CamtexRenderer *next;
  LoadedScene *loaded; // an empty scene until the first load
  int width, height;   // from camtex_resize, or 0
  Text report;         // the JSON that was last returned
};

// Finishes a load with no renderer. Adds its notices to an open JSON array, unless `notices` is NULL.
bool camtex_load_check(CamtexLoad *load, Text *notices, CamtexError *error);

// The text, or NULL and an error if memory ran out while it was written.
const char *camtex_finished_text(const Text *text, CamtexError *error);

#endif
