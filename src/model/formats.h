// Files that people have in hand when they mean a glTF model.
#ifndef CAMTEX_MODEL_FORMATS_H
#define CAMTEX_MODEL_FORMATS_H

#include <stddef.h>

typedef struct OtherFormat {
  const char *name;   // with its article: "an FBX file"
  const char *advice; // a sentence, without its full stop
} OtherFormat;

// What the bytes are, going by how they start. `name` is NULL if that is not known. JSON and .glb are never matched.
OtherFormat recognize_format(const void *bytes, size_t size);

#endif
