// Converts a text file to UTF-8, however it was saved.
#ifndef CAMTEX_SCENE_JSON_ENCODING_H
#define CAMTEX_SCENE_JSON_ENCODING_H

#include "base/error.h"
#include "base/text.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum Encoding {
  ENCODING_UNICODE,      // UTF-8 or UTF-16
  ENCODING_WINDOWS_1252, // assumed, since the file is not UTF-8
  ENCODING_UNKNOWN,      // a mixture, or another code page: only its ASCII characters can be trusted
} Encoding;

// Fills `text`, which starts zeroed and is the caller's to free, also after a failure. The result has no byte-order
// mark and no zero byte, and `text->data` is not NULL.
bool camtex_encoding_decode(const void *bytes, size_t size, Text *text, Encoding *encoding, CamtexError *error);

// The same for shader code, whose comments may be in any code page.
bool camtex_encoding_decode_code(const void *bytes, size_t size, Text *text, CamtexError *error);

// Moves a line and column past one byte of zero-terminated UTF-8. Columns count characters, and a line ends with LF,
// CR LF or CR.
void camtex_encoding_advance_place(Place *place, const char *byte);

#endif
