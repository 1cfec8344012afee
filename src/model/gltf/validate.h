// Checks a model's JSON against the schema, with errors that give the JSON pointer of the fault.
#ifndef CAMTEX_MODEL_GLTF_VALIDATE_H
#define CAMTEX_MODEL_GLTF_VALIDATE_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Checks and normalises `model->document`, and fills in its tables of items. Afterwards, each member that the schema
// lists is there at most once, is not null and has its type, and each index is in range. Members that the schema does
// not list are as the file has them.
bool camtex_gltf_validate(Model *model);

#endif
