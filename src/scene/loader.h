// From bytes to a checked scene, in stages, between which the host fetches and decodes what the scene refers to.
//
// loader.c also implements these calls of camtex.h: camtex_load_begin, _playback, _next, _file, _image and _free. A
// NULL `rgba` for camtex_load_image means that the host keeps the pixels.
#ifndef CAMTEX_SCENE_LOADER_H
#define CAMTEX_SCENE_LOADER_H

#include "camtex.h"
#include "scene/scene.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct LoadSettings {
  bool host_decodes; // the host will decode compressed geometry, through the calls below
} LoadSettings;

// camtex_load_begin is this with zeroed settings, after it has installed the shader includes. A host that calls only
// this function does not link those, and installs them itself when a load needs them.
CamtexLoad *camtex_loader_begin(const void *bytes, size_t size, LoadSettings settings, CamtexError *error);

// Gives a shader that is opened by itself the name of its file, for errors. Any other load ignores it.
bool camtex_loader_set_name(CamtexLoad *load, const char *name, CamtexError *error);

// The JSON of the scene that such a shader gets, or NULL for any other load.
const char *camtex_loader_scene_text(const CamtexLoad *load);

// Has the load compile every pass of its ShaderLab, and not only those that the scene runs.
void camtex_loader_check_all_passes(CamtexLoad *load);

// Whether any of the code that the load has so far is ShaderLab, which needs camtex's includes to be installed.
bool camtex_loader_has_shaderlab(const CamtexLoad *load);

// Call this once they are. The load may then ask for more assets: the user's includes.
bool camtex_loader_continue_shaderlab(CamtexLoad *load, CamtexError *error);

// Whether the load can go without the asset. Such an asset is either a model's image that changes only appearance,
// whose absence gives a notice, or a file that an #include may mean, which is simply left unprovided.
bool camtex_loader_is_optional(const CamtexLoad *load, int id);
// Goes without such an image, even if it has been provided, with a notice that gives `cause`.
bool camtex_loader_skip_image(CamtexLoad *load, int id, const char *cause, CamtexError *error);

// Once every file is in, these three take the host through the compressed blocks of each model in turn, as
// model/model.h describes. The first returns the next block as JSON, which is valid until the next call and is `null`
// when no block is left. It returns NULL on failure.
const char *camtex_loader_next_compressed(CamtexLoad *load, CamtexError *error);
void *camtex_loader_decoded_room(CamtexLoad *load, size_t count, CamtexError *error);
bool camtex_loader_refuse_compressed(CamtexLoad *load, const char *cause, CamtexError *error);

// Once every asset is in: places the models, makes the last checks and hands the scene over to the caller.
Scene *camtex_loader_finish(CamtexLoad *load, CamtexError *error);

#endif
