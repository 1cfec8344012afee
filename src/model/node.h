// A glTF node's own place and visibility.
#ifndef CAMTEX_MODEL_NODE_H
#define CAMTEX_MODEL_NODE_H

#include "model/reader.h"

// Sets the object's transform and `hidden`. The numbers come from the JSON and not from cgltf, which rounds them to
// floats: a node may stand at map coordinates.
bool read_node(Model *model, const cgltf_node *node, Object *object);

// From glTF's right-handed space to camtex's, by negating X.
void mirror_transform(Transform *transform);

#endif
