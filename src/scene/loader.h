// From bytes to a checked scene, in stages: the host fetches what the scene refers to.
#ifndef CAMTEX_SCENE_LOADER_H
#define CAMTEX_SCENE_LOADER_H

#include "scene/scene.h"

// camtex_load_begin, _next, _file, _image and _free of camtex.h are implemented here. A NULL
// `rgba` given to camtex_load_image means that the host keeps the pixels.

// Once every asset is in: places the models, makes the last checks and hands over the scene.
Scene *loader_finish(CamtexLoad *load, CamtexError *error);

#endif
