// The part of glTF that camtex reads, as a table: it checks a model's JSON, and selects what cgltf gets to see.
#ifndef CAMTEX_MODEL_SCHEMA_H
#define CAMTEX_MODEL_SCHEMA_H

#include "base/text.h"
#include "model/model.h"

#include <stdint.h>

// Checks and indexes the model's document. Afterwards, each member that the table lists is there at most once, is not
// null and has its type, and each index is in range. Members that it does not list are as the file has them.
bool schema_check(Model *model);

typedef struct CgltfInput {
  Text json;       // the caller's to free
  uint64_t memory; // the most bytes that cgltf asks for to parse it
} CgltfInput;

// Writes a checked document as JSON for cgltf.
CgltfInput schema_write(const Model *model);

#endif
