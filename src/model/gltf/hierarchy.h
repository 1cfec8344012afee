// glTF gives each node at most one parent, and a scene's roots none. Exporters do not always keep to that.
#ifndef CAMTEX_MODEL_GLTF_HIERARCHY_H
#define CAMTEX_MODEL_GLTF_HIERARCHY_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Edits a validated document so that it keeps that rule. A second parent from outside the default scene is dropped,
// with a notice. Two parents inside it are an error, since either could be meant. The other scenes lose their nodes.
bool camtex_gltf_resolve_hierarchy(Model *model);

#endif
