// From bytes to a checked scene, in stages: the host fetches what the scene refers to.
#ifndef CAMTEX_SCENE_LOADER_H
#define CAMTEX_SCENE_LOADER_H

#include "scene/scene.h"

// camtex_load_begin, _playback, _next, _file, _image and _free of camtex.h are implemented here. A NULL
// `rgba` given to camtex_load_image means that the host keeps the pixels.

typedef struct LoadSettings {
  bool host_decodes; // the host will decode what is compressed, with the calls below
} LoadSettings;

// camtex_load_begin is this with zeroed settings.
CamtexLoad *loader_begin(const void *bytes, size_t size, LoadSettings settings, CamtexError *error);

// Whether the asset is a model's image that changes only appearance. If it is never provided, that is a notice.
bool loader_is_optional(const CamtexLoad *load, int id);
// Goes without such an image, even if it has been provided, with a notice that gives `cause`.
bool loader_skip_image(CamtexLoad *load, int id, const char *cause, CamtexError *error);

// Once every file is in, these pass on the calls of gltf/model.h for each model in turn. The first gives the next
// block to decode as JSON, which is `null` when none is left, and is valid until the next call.
const char *loader_next_compressed(CamtexLoad *load, CamtexError *error);
void *loader_decoded_room(CamtexLoad *load, size_t count, CamtexError *error);
bool loader_refuse_compressed(CamtexLoad *load, const char *cause, CamtexError *error);

// Once every asset is in: places the models, makes the last checks and hands over the scene.
Scene *loader_finish(CamtexLoad *load, CamtexError *error);

#endif
