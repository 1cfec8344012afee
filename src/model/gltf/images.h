// A model's base colour images.
//
// A cut-out's image decides which pixels are drawn, so a fault in it is an error. Any other image changes only the
// colour output, so a fault in it gives a notice, and its materials go without it.
#ifndef CAMTEX_MODEL_GLTF_IMAGES_H
#define CAMTEX_MODEL_GLTF_IMAGES_H

#include "model/asset.h"
#include "model/gltf/state.h"
#include "model/image.h"

#include <cgltf.h>
#include <stdbool.h>

// Both take NULL for glTF's default material. The view's `texture` is NULL if the material has none.
bool camtex_gltf_is_cutout(const cgltf_material *material);
const cgltf_texture_view *camtex_gltf_base_texture(const cgltf_material *material);

// Adds the images that the primitives show to the model's assets.
bool camtex_gltf_list_images(Model *model);

// Fills in the bytes of an image that lies in a buffer view, once the buffers are in. Returns false if it has none: the
// model has then either failed, or goes without the image.
bool camtex_gltf_locate_image(Model *model, ModelAsset *asset);

// The host's two answers to a request for an image. Skipping one that a cut-out needs is an error.
void camtex_gltf_store_image(Model *model, int index, Image pixels);
bool camtex_gltf_skip_image(Model *model, int index, const char *cause);

// Sets `*image` to the content's image for the material's base colour texture, or to NONE if it goes without.
bool camtex_gltf_build_image(Model *model, const cgltf_material *material, int *image);

#endif
