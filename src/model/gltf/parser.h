// From a model's JSON text to its checked document, and from that to cgltf's structs.
#ifndef CAMTEX_MODEL_GLTF_PARSER_H
#define CAMTEX_MODEL_GLTF_PARSER_H

#include "model/gltf/state.h"

#include <stdbool.h>
#include <stddef.h>

// Fills in `model->document` and `model->data`. The text need not end with a zero byte, and is not kept.
bool camtex_gltf_parse(Model *model, const char *text, size_t size);

#endif
