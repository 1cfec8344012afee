// Recognises files that people open by mistake for a glTF model, so that the error can say what to do about it.
#ifndef CAMTEX_MODEL_FORMATS_H
#define CAMTEX_MODEL_FORMATS_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct OtherFormat {
  const char *name;   // with its article: "an FBX file"
  const char *advice; // a sentence, without its full stop
} OtherFormat;

// Finds what the bytes are, going by how they start. `name` is NULL if that is not known. JSON and .glb are never
// matched. It fails only as camtex_require_rare_part does.
bool camtex_model_recognize_other_format(const void *bytes, size_t size, OtherFormat *format, CamtexError *error);

#endif
