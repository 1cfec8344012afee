// glTF gives each node one parent at most, and a scene's roots none. Exporters do not always.
#ifndef CAMTEX_MODEL_HIERARCHY_H
#define CAMTEX_MODEL_HIERARCHY_H

#include "model/model.h"

// In a checked document, drops each second claim on a node that comes from outside the scene that is shown, with a
// notice. Two claims from inside it are an error, since either could be meant. The other scenes lose their nodes.
bool hierarchy_settle(Model *model);

#endif
