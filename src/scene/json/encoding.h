// A text file, however it was saved, as UTF-8.
#ifndef CAMTEX_SCENE_JSON_ENCODING_H
#define CAMTEX_SCENE_JSON_ENCODING_H

#include "base/error.h"
#include "base/text.h"

typedef enum Encoding {
  ENCODING_UNICODE,      // UTF-8 or UTF-16
  ENCODING_WINDOWS_1252, // assumed, since it is not UTF-8
  ENCODING_UNKNOWN,      // a mixture, or another code page: only its ASCII can be trusted
} Encoding;

// Fills `text`, which starts zeroed and is the caller's to free, also after a failure. The result
// has no byte-order mark and no zero byte, and `text->data` is not NULL.
bool encoding_decode(const void *bytes, size_t size, Text *text, Encoding *encoding, CamtexError *error);

// Moves a line and column past one byte of UTF-8. Columns count characters.
void place_advance(Place *place, const char *byte);

#endif
