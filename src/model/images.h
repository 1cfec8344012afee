// A model's base colour images. A cut-out's image decides which pixels are drawn, so a fault in it is an error. Any
// other changes only the colour image: a fault in it gives a notice, and its materials go without.
#ifndef CAMTEX_MODEL_IMAGES_H
#define CAMTEX_MODEL_IMAGES_H

#include "model/model.h"

#include <cgltf.h>

// Adds the images that the primitives show to the model's assets.
bool list_images(Model *model);

// Fills in the bytes of an asset that lies in a buffer view, once the buffers are in. False if it has none: the model
// has then failed, or goes without the image.
bool locate_image(Model *model, ModelAsset *asset);

// NONE if the texture is NULL, or has no image in a format that browsers decode.
int texture_image(const Model *model, const cgltf_texture *texture);

bool is_cutout(const cgltf_material *material);

#endif
